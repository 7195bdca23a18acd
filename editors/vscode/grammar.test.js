const assert = require("node:assert");
const fs = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async () => JSON.parse(fs.readFileSync(`${__dirname}/mai.tmLanguage.json`, "utf8")),
}).loadGrammar("source.mai");

async function scopeOf(line, text) {
  const at = line.lastIndexOf(text);
  return (await grammar).tokenizeLine(line).tokens.find((token) => token.endIndex > at).scopes.at(-1);
}

for (const [line, text, scope] of [
  ["def match(n: int) = 1", "match", "entity.name.function.mai"],
  ["for (i in 0..5u8)", "5u8", "constant.numeric.mai"],
  ["for (i in 0..5)", "..", "keyword.operator.mai"],
  ["words.class", "class", "variable.other.property.mai"],
  ['"a $名字 b"', "名字", "variable.other.template.mai"],
  ['"${xs.map({ x -> "}" }) ?: nil} b"', "nil", "constant.language.mai"],
  ["/* a /* b */ c */ val", "c", "comment.block.mai"],
  ["/* a /* b */ c */ val", "val", "storage.type.mai"],
  ["`$raw`", "raw", "string.quoted.other.raw.mai"],
]) {
  test(`${text} in ${line}`, async () => assert.strictEqual(await scopeOf(line, text), scope));
}
