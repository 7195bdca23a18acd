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
  return client.start();
};

exports.deactivate = () => client?.stop();
