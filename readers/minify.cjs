// Says of each [loader, before, after] on standard input how the two compare. See javascript.py.
const { readFileSync } = require("node:fs");
const load = require("node:module").createRequire(`${process.argv[2]}/`);
const esbuild = load("esbuild");
const acorn = load("acorn");

// Names stay: esbuild picks short ones by how often each character occurs in the source.
const settings = {
  minifySyntax: true,
  minifyWhitespace: true,
  treeShaking: true,
  target: "es2022",
  jsxFactory: "JSX",
  legalComments: "none",
  logLevel: "silent",
};

const isText = (node) => typeof node?.value === "string";

// Where a line of JSX breaks at a space, "a " becomes "a" and " ": the same text, in two pieces.
function joinTexts(children) {
  const joined = [];
  for (const child of children) {
    if (isText(child) && isText(joined.at(-1))) {
      joined.push({ ...child, value: joined.pop().value + child.value });
    } else {
      joined.push(child);
    }
  }
  return joined;
}

// esbuild keeps parentheses around a function and the order of a pattern's flags. A tree does not.
function tree(code) {
  const program = acorn.parse(code, {
    ecmaVersion: "latest",
    allowImportExportEverywhere: true,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
  });
  return JSON.stringify(program, function (key, value) {
    if (key === "start" || key === "end") return undefined;
    if (key === "raw" && this.type === "Literal") return undefined;
    if (key === "flags") return [...value].sort();
    if (key === "arguments" && this.callee.name === "JSX") {
      return [...value.slice(0, 2), ...joinTexts(value.slice(2))];
    }
    return typeof value === "bigint" ? `${value}n` : value;
  });
}

async function verdict([loader, ...texts]) {
  const [before, after] = await Promise.all(
    texts.map((text) =>
      esbuild.transform(text, { ...settings, loader }).then(
        (result) => result.code,
        () => null,
      ),
    ),
  );
  if (before === null) return "unreadable";
  if (before === after) return "same bytes";
  return after !== null && tree(before) === tree(after)
    ? "same tree"
    : "DIFFERENT";
}

Promise.all(JSON.parse(readFileSync(0, "utf8")).map(verdict)).then((answers) =>
  process.stdout.write(JSON.stringify(answers)),
);
