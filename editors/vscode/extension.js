const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

function command() {
  return vscode.workspace.getConfiguration("mai").get("path");
}

exports.activate = (context) => {
  client = new LanguageClient("mai", "Mai", { command: command(), args: ["lsp"] }, {
    documentSelector: [{ language: "mai" }],
    synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher("**/*.mai") },
  });
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory("mai", {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(command(), ["dap"]),
    }),
    vscode.debug.registerDebugConfigurationProvider("mai", {
      // With no launch.json, F5 debugs the file at hand.
      resolveDebugConfiguration: (_, given) =>
        given.program ? given : { type: "mai", request: "launch", name: "Debug this file", program: "${file}" },
    }),
  );
  return client.start().catch(() => {
    vscode.window.showErrorMessage(
      `Cannot start "${command()} lsp". Put mai on your login shell's PATH, or set mai.path, and reload the window.`,
    );
  });
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
