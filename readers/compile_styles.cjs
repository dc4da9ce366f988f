// Compiles a JSON list of jobs from standard input, with the tools in the folder that is given.
// A job is {language, path} or {language, text}; its answer is the CSS, or null on an error.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");

const load = createRequire(`${process.argv[2]}/`);
const [sass, less] = [load("sass"), load("less")];

async function compile({ language, path, text }) {
  if (language === "scss") {
    const options = { logger: sass.Logger.silent };
    return (path ? sass.compile(path, options) : sass.compileString(text, options)).css;
  }
  const source = text ?? readFileSync(path, "utf8");
  return (await less.render(source, { filename: path, javascriptEnabled: true, math: path ? "always" : "parens-division" })).css;
}

(async () => {
  const answers = [];
  for (const job of JSON.parse(readFileSync(0, "utf8"))) {
    answers.push(await compile(job).catch(() => null));
  }
  process.stdout.write(JSON.stringify(answers));
})();
