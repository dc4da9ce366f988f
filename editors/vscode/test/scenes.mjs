// What people do with the extension. Each scene has a window and a folder of its own.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";

const ON_SAVE = { "editor.formatOnSave": true };

export const SETTINGS = {
  "editor.defaultFormatter": "softline.softline",
  "editor.formatOnPaste": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "notebook.formatOnSave.enabled": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.startupEditor": "none",
  "[python]": ON_SAVE,
  "[yaml]": ON_SAVE,
  "[css]": { ...ON_SAVE, "editor.formatOnSaveMode": "modifications" },
  "[jsonc]": {
    "editor.codeActionsOnSave": {
      "source.formatChangedLines.softline": "explicit",
    },
  },
  "[javascript]": {
    "editor.formatOnType": true,
    "editor.autoClosingBrackets": "never",
    "editor.quickSuggestions": { other: "off" },
  },
};

/** Stands in for the Python extension, which no registry here has. A setting is its selection. */
export const PYTHON_EXTENSION = {
  "package.json": {
    name: "python",
    publisher: "ms-python",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    activationEvents: [],
    contributes: {
      configuration: {
        properties: {
          "python.selected": { scope: "resource", default: "python" },
        },
      },
    },
  },
  "main.js": `const { workspace } = require("vscode");
    exports.activate = () => ({ environments: {
      getActiveEnvironmentPath: (uri) => ({ path: workspace.getConfiguration("python", uri).get("selected") }),
      onDidChangeActiveEnvironmentPath: workspace.onDidChangeConfiguration,
    } });`,
};

/** A program that keeps what it is sent in a file beside it. */
const recording = (softline) =>
  `#!/bin/sh\ntee -a "$0.log" | "${softline}" "$@"\n`;

async function formatting(window, softline) {
  window.write({
    "orders.py":
      "def total( items,tax=0.2 ):\n  prices=[ i['price'] for i in items ]\n  return sum(prices)*(1+tax)\ndef refund(order):\n  return order.total -  / fee\nCURRENCY='EUR'\n",
    "cart.js": "const a=1\nconst b={c:2}\nconst d=3\n",
    "paste.ts": "var a:number=1\n",
    "theme.css": "a{top:0}\n\nb{top:0}\n",
    "changed.json": '{\n  "a":1,\n  "b":2\n}\n',
    "lines.jsonc": '{\n  "a":1,\n  "b":2\n}\n',
    "pyproject.toml": "[tool.ruff]\nline-length = 100\n",
    ".gitignore": ".venv\n",
    ".venv/bin/softline": recording(softline),
  });
  const identity = [
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
  ];
  for (const words of ["init -q", "add .", "commit -qm Start"])
    execFileSync("git", [...identity, ...words.split(" ")], {
      cwd: window.folder,
    });
  window.write({
    "changed.json": '{\n  "a":1,\n  "b":3\n}\n',
    "lines.jsonc": '{\n  "a":1,\n  "b":3\n}\n',
  });
  await window.load();

  await window.open("cart.js");
  await window.status("check", "javascript · Prettier · defaults");
  await window.press("ArrowDown", "Shift+End");
  await window.command("Format Selection");
  await window.shows("const b = { c: 2 };");
  const cart = "const a=1\nconst b = { c: 2 };\nconst d=3\n";
  await window.saves("Format Selection", "cart.js", cart);

  await window.press("Control+End");
  await window.page.keyboard.type("let {e,f}", { delay: 50 });
  await window.shows("let { e, f }");
  await window.page.keyboard.type("=g;", { delay: 50 });
  await window.shows("let { e, f } = g;");
  await window.saves("format on type", "cart.js", `${cart}let { e, f } = g;`);

  await window.open("paste.ts");
  await window.press("Shift+End", "Control+c", "Control+End", "Control+v");
  await window.shows("var a: number = 1;");
  await window.saves(
    "format on paste",
    "paste.ts",
    "var a:number=1\nvar a: number = 1;\n",
  );

  await window.open("theme.css");
  await window.press("ArrowDown", "ArrowDown", "p");
  await window.page.locator(".dirty-diff-glyph").waitFor({ state: "attached" });
  await window.saves(
    "format modifications on save",
    "theme.css",
    "a{top:0}\n\npb {\n  top: 0;\n}\n",
  );

  await window.open("lines.jsonc");
  await window.saves(
    "changed lines in codeActionsOnSave",
    "lines.jsonc",
    '{\n  "a":1,\n  "b": 3,\n}\n',
  );

  await window.command("Softline: Restart Server");
  await window.open("changed.json");
  await window.status("check", "json ·");
  await window.command("Softline: Format Changed Lines");
  await window.shows('"b": 3');
  await window.saves(
    "restart, then changed lines",
    "changed.json",
    '{\n  "a":1,\n  "b": 3\n}\n',
  );

  await window.command("View: Close All Editors");
  await window.open("orders.py");
  await window.saves(
    "format on save, around a syntax error",
    "orders.py",
    'def total(items, tax=0.2):\n    prices = [i["price"] for i in items]\n    return sum(prices) * (1 + tax)\ndef refund(order):\n  return order.total -  / fee\nCURRENCY = "EUR"\n',
  );
  await window.command("View: Toggle Problems");
  await window.says("Left as written");
  await window.status("check", "python · Ruff · pyproject.toml");
  await window.picture("formatting");

  window.write({
    ".vscode/settings.json": { "softline.path": "/no/such/softline" },
  });
  await window.status("warning");
  await window.says("which the setting softline.path names");
  console.log("ok: a missing server is explained");
}

async function feedback(window, softline) {
  window.write({
    "softline.toml":
      '[python]\nend-of-line = "crlf"\n[yaml]\nend-of-line = "lf"\n',
    "to_crlf.py": "a=1\nb=2\n",
    "tidy.py": "a = 1\nb = 2\n",
    "to_lf.yaml": "a:   1\r\nb: 2\r\n",
    "vendor.js": "a=1\n",
    "main.rs": "fn main() {}\n",
    ".prettierignore": "vendor.js\n",
    ".git/HEAD": "",
    ".venv/bin/softline": recording(softline),
  });
  await window.load();
  await window.open("to_crlf.py");
  await window.status("check");
  await window.saves(
    "end-of-line, to CRLF",
    "to_crlf.py",
    "a = 1\r\nb = 2\r\n",
  );
  await window.open("to_lf.yaml");
  await window.saves("end-of-line, to LF", "to_lf.yaml", "a: 1\nb: 2\n");
  await window.open("tidy.py");
  await window.command("Softline: Format Document");
  await window.page.locator(".tab.active.dirty").waitFor();
  await window.saves(
    "end-of-line alone, by the command",
    "tidy.py",
    "a = 1\r\nb = 2\r\n",
  );

  await window.open("vendor.js");
  await window.status("circle-slash", "excluded by .prettierignore");
  await window.open("main.rs");
  await window.status("circle-slash", "unknown language");
  console.log("ok: the status item says why a file is left");

  await window.command("View: Close All Editors");
  window.write({ "softline.toml": "[python]\nline-widht = 100\n" });
  await window.open("tidy.py");
  await window.status("warning", "softline.toml:2:1: unknown key");
  await window.open("softline.toml");
  await window.page.locator(".squiggly-error").waitFor();
  await window.command("View: Toggle Problems");
  await window.says("did you mean");
  await window.picture("broken-settings");
  await window.open("softline.toml");
  await window.press("Control+End", "Shift+ArrowUp", "Delete", "Control+s");
  await window.says("No problems have been detected");
  console.log("ok: a broken settings file is marked until it is mended");
}

async function notebook(window, softline) {
  const code = (...source) => ({
    cell_type: "code",
    execution_count: null,
    metadata: {},
    outputs: [],
    source,
  });
  const content = {
    cells: [
      { cell_type: "markdown", metadata: {}, source: ["*   Sales"] },
      code("%matplotlib inline\n", 'rows=load( "sales.csv" )\n', "\n"),
      code("plot( rows,kind='bar' );"),
      code("%%bash\n", "ls   -l"),
    ],
    metadata: { language_info: { name: "python" } },
    nbformat: 4,
    nbformat_minor: 2,
  };
  const text = `${JSON.stringify(content, null, 1)}\n`;
  window.write({
    "sales.ipynb": text,
    "ruff.toml": '[format]\nquote-style = "single"\n',
    ".venv/bin/softline": recording(softline),
  });
  const words = ["format", "-", "--stdin-filename", "sales.ipynb"];
  const expected = execFileSync(softline, words, {
    cwd: window.folder,
    input: text,
  }).toString();
  assert.notEqual(expected, text);
  await window.load();
  await window.choose("sales.ipynb");
  await window.page.locator(".view-line", { hasText: "plot(" }).click();
  await window.status("check", "python-cell · Ruff · ruff.toml");
  await window.saves(
    "a notebook on save, as on the command line",
    "sales.ipynb",
    expected,
  );
  await window.picture("notebook");
}

async function roots(window, softline) {
  const [own, conda, poetry] = ["api/.venv", "conda", "poetry"].map(
    (it) => `${it}/bin/softline`,
  );
  const selecting = (name) => ({
    "web/.vscode/settings.json": {
      "python.selected": path.join(window.folder, name, "bin/python"),
    },
  });
  window.write({
    "both.code-workspace": { folders: [{ path: "api" }, { path: "web" }] },
    "api/one.py": "a='b'\n",
    "api/softline.toml": 'quotes = "single"\n',
    "web/two.py": "a='b'\n",
    ...Object.fromEntries(
      [own, conda, poetry].map((it) => [it, recording(softline)]),
    ),
    ...selecting("conda"),
  });
  const heard = (program) => {
    const log = fs.existsSync(path.join(window.folder, `${program}.log`))
      ? window.read(`${program}.log`)
      : "";
    return ["one.py", "two.py"].filter((name) => log.includes(name)).join();
  };
  await window.load("both.code-workspace");
  await window.open("one.py");
  await window.status("check", "softline.toml");
  await window.saves("the first root", "api/one.py", "a = 'b'\n");
  await window.open("two.py");
  await window.saves("the second root", "web/two.py", 'a = "b"\n');
  assert.deepEqual([own, conda, poetry].map(heard), ["one.py", "two.py", ""]);
  console.log(
    "ok: each root has its own program, one from the selected environment",
  );
  await window.picture("roots");

  window.write(selecting("poetry"));
  await window.until(() => heard(poetry));
  await window.page.keyboard.type("c=1\n");
  await window.saves(
    "a change of environment",
    "web/two.py",
    'c = 1\na = "b"\n',
  );
  assert.equal(heard(poetry), "two.py");
}

async function install(window, _, storage) {
  window.write({ "first.py": "a=1\n" });
  const obstacle = path.join(storage, "server");
  fs.mkdirSync(storage, { recursive: true });
  fs.writeFileSync(obstacle, "");
  await window.load();
  await window.open("first.py");
  await window.status("warning", "not found");
  await window.says("Install the version");
  await window.picture("install-offer");
  await window.click("Install");
  await window.says("could not make an environment");
  await window.picture("install-error");
  console.log("ok: a failed installation is explained");

  fs.rmSync(obstacle);
  await window.click("Try Again");
  await window.says("downloading its dependencies");
  await window.picture("install-progress");
  await window.status("check", "python · Black");
  await window.open("first.py");
  await window.saves("one click installs the server", "first.py", "a = 1\n");
}

export const SCENES = { formatting, feedback, notebook, roots, install };
