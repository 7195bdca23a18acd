var show = v => console.log(String(typeof v === "boolean" ? +v : v));
var readStr = (lines => () => (lines ??= require("fs").readFileSync(0, "utf8").match(/.*\r?\n|.+/g) ?? []).shift()?.replace(/\r?\n/, "") ?? null)();
var readInt = () => { var line = readStr(); return line === null ? null : +line; };
