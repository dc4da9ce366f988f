// Plays the scenes in real VS Code, and leaves screenshots in its folder.
// Usage: node run.mjs FOLDER_FROM_install-vscode.sh SOFTLINE_PROGRAM [SCENE...]
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { PYTHON_EXTENSION, SCENES, SETTINGS } from "./scenes.mjs";
import { Window, startVSCode, write } from "./window.mjs";

const [vscode, softline] = process.argv
  .slice(2, 4)
  .map((given) => path.resolve(given));
const chosen = process.argv.slice(4);
const { chromium } = createRequire(path.join(vscode, "driver/"))(
  "playwright-core",
);
const scratch = fs.mkdtempSync(path.join(tmpdir(), "softline-vscode-"));
const storage = path.join(scratch, "data/User/globalStorage/softline.softline");

write(scratch, { "data/User/settings.json": SETTINGS });
write(
  path.join(scratch, "extensions/ms-python.python-1.0.0"),
  PYTHON_EXTENSION,
);
const { server, address } = await startVSCode(vscode, scratch);
let browser;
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
    viewport: { width: 1100, height: 560 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await context.route(
    (url) => url.origin !== address,
    (route) => route.abort(),
  );
  for (const name of chosen.length ? chosen : Object.keys(SCENES)) {
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    const window = new Window(page, address, path.join(scratch, name), vscode);
    try {
      await SCENES[name](window, softline, storage);
    } catch (error) {
      await window.picture(`${name}-failure`);
      console.error(`failed: ${name}`, error);
      process.exitCode = 1;
    }
    await page.close();
  }
} finally {
  await browser?.close();
  process.kill(-server.pid, "SIGKILL");
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
