// Installs softline.vsix in real VS Code, and checks each way to format by the bytes on disk.
// Usage: node run.mjs FOLDER_FROM_install-vscode.sh SOFTLINE_PROGRAM
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const [vscode, softline] = process.argv
  .slice(2)
  .map((given) => path.resolve(given));
const { chromium } = createRequire(path.join(vscode, "driver/"))(
  "playwright-core",
);
const scratch = fs.mkdtempSync(path.join(tmpdir(), "softline-vscode-"));
const project = path.join(scratch, "shop");

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

function configure() {
  const settings = {
    "editor.defaultFormatter": "softline.softline",
    "editor.formatOnPaste": true,
    "editor.minimap.enabled": false,
    "files.autoSave": "off",
    "workbench.startupEditor": "none",
    "[python]": { "editor.formatOnSave": true },
    "[css]": {
      "editor.formatOnSave": true,
      "editor.formatOnSaveMode": "modifications",
    },
  };
  write(
    path.join(scratch, "data/User/settings.json"),
    JSON.stringify(settings),
  );
}

function prepareProject() {
  const files = {
    "orders.py":
      "def total( items,tax=0.2 ):\n  prices=[ i['price'] for i in items ]\n  return sum(prices)*(1+tax)\ndef refund(order):\n  return order.total -  / fee\nCURRENCY='EUR'\n",
    "cart.js": "const a=1\nconst b={c:2}\nconst d=3\n",
    "paste.ts": "var a:number=1\n",
    "theme.css": "a{top:0}\n\nb{top:0}\n",
    "changed.json": '{\n  "a":1,\n  "b":2\n}\n',
    ".gitignore": ".venv\n",
  };
  for (const [name, content] of Object.entries(files))
    write(path.join(project, name), content);
  const git = (...words) =>
    execFileSync(
      "git",
      [
        "-c",
        "user.name=Test",
        "-c",
        "user.email=test@example.invalid",
        ...words,
      ],
      { cwd: project },
    );
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "Start");
  write(path.join(project, "changed.json"), '{\n  "a":1,\n  "b":3\n}\n');
  fs.mkdirSync(path.join(project, ".venv/bin"), { recursive: true });
  fs.symlinkSync(softline, path.join(project, ".venv/bin/softline"));
}

async function startVSCode() {
  const entry = [
    path.join(vscode, "package/out/node/entry.js"),
    ...["--config", path.join(scratch, "config.yaml")],
    ...["--user-data-dir", path.join(scratch, "data")],
    ...["--extensions-dir", path.join(scratch, "extensions")],
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  const vsix = path.join(import.meta.dirname, "../softline.vsix");
  execFileSync("node", [...entry, "--install-extension", vsix], { env });
  const flags =
    "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust";
  const server = spawn("node", [...entry, ...flags.split(" ")], {
    env,
    detached: true,
  });
  const address = await new Promise((found, failed) => {
    server.stdout.on("data", (said) =>
      /http:\/\/127\.0\.0\.1:\d+/.exec(said)?.forEach(found),
    );
    server.on("exit", () => failed(new Error("VS Code stopped")));
  });
  return { server, address };
}

async function check(page) {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const command = async (title) => {
    await press("F1");
    await page.locator(".quick-input-box input").fill(`>${title}`);
    await page
      .locator(".quick-input-list .monaco-list-row.focused", { hasText: title })
      .waitFor();
    await press("Enter");
  };
  const open = async (name) => {
    await page.locator(".explorer-item", { hasText: name }).dblclick();
    await page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
  };
  const shows = (text) =>
    page.locator(".view-line", { hasText: text }).first().waitFor();
  const status = (icon) =>
    page
      .locator(`[id="softline.softline.softline"] .codicon-${icon}`)
      .waitFor();
  const saves = async (feature, name, expected) => {
    await press("Control+s");
    const read = () => fs.readFileSync(path.join(project, name), "utf8");
    for (let tries = 0; tries < 150 && read() !== expected; tries++)
      await sleep(200);
    assert.equal(read(), expected, feature);
    console.log(`ok: ${feature}`);
  };

  await open("cart.js");
  await status("check");
  await press("ArrowDown", "Shift+End");
  await command("Format Selection");
  await shows("const b = { c: 2 };");
  await saves(
    "Format Selection",
    "cart.js",
    "const a=1\nconst b = { c: 2 };\nconst d=3\n",
  );

  await open("paste.ts");
  await press("Shift+End", "Control+c", "Control+End", "Control+v");
  await shows("var a: number = 1;");
  await saves(
    "format on paste",
    "paste.ts",
    "var a:number=1\nvar a: number = 1;\n",
  );

  await open("theme.css");
  await press("ArrowDown", "ArrowDown", "p");
  await page.locator(".dirty-diff-glyph").waitFor({ state: "attached" });
  await saves(
    "format modifications on save",
    "theme.css",
    "a{top:0}\n\npb {\n  top: 0;\n}\n",
  );

  await command("Softline: Restart Server");
  await open("changed.json");
  await status("check");
  await command("Softline: Format Changed Lines");
  await shows('"b": 3');
  await saves(
    "restart, then changed lines",
    "changed.json",
    '{\n  "a":1,\n  "b": 3\n}\n',
  );

  await open("orders.py");
  const expected =
    'def total(items, tax=0.2):\n    prices = [i["price"] for i in items]\n    return sum(prices) * (1 + tax)\ndef refund(order):\n  return order.total -  / fee\nCURRENCY = "EUR"\n';
  await saves("format on save, around a syntax error", "orders.py", expected);
  await command("View: Toggle Problems");
  await page.getByText("Left as written").first().waitFor();
  await page.screenshot({ path: path.join(vscode, "screenshot.png") });

  write(
    path.join(project, ".vscode/settings.json"),
    `{ "softline.path": "/no/such/softline" }`,
  );
  await status("warning");
  await page
    .getByText("which the setting softline.path names")
    .first()
    .waitFor();
  console.log("ok: a missing server is explained");
}

prepareProject();
configure();
const { server, address } = await startVSCode();
let browser, page;
try {
  browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ??
      execFileSync("which", ["chromium"]).toString().trim(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
    ],
  });
  const context = await browser.newContext({
    viewport: { width: 1000, height: 560 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await context.route(
    (url) => url.origin !== address,
    (route) => route.abort(),
  );
  page = await context.newPage();
  page.setDefaultTimeout(90_000);
  await page.goto(`${address}/?folder=${encodeURIComponent(project)}`);
  await check(page);
} catch (error) {
  await page?.screenshot({ path: path.join(vscode, "failure.png") });
  throw error;
} finally {
  await browser?.close();
  process.kill(-server.pid, "SIGKILL");
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
