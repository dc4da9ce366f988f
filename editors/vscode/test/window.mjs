// Real VS Code with softline.vsix installed, and a window of it to drive.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    const text =
      typeof content === "string" ? content : JSON.stringify(content);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, {
      mode: text.startsWith("#!") ? 0o755 : 0o644,
    });
  }
}

/** With no `softline` on its PATH. */
export async function startVSCode(vscode, scratch) {
  const entry = [
    path.join(vscode, "package/out/node/entry.js"),
    ...["--config", path.join(scratch, "config.yaml")],
    ...["--user-data-dir", path.join(scratch, "data")],
    ...["--extensions-dir", path.join(scratch, "extensions")],
  ];
  const PATH = process.env.PATH.split(path.delimiter)
    .filter((folder) => !fs.existsSync(path.join(folder, "softline")))
    .join(path.delimiter);
  const env = { ...process.env, PATH, EXTENSIONS_GALLERY: "{}" };
  const vsix = path.join(import.meta.dirname, "../softline.vsix");
  execFileSync(process.execPath, [...entry, "--install-extension", vsix], {
    env,
  });
  const flags =
    "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust";
  const server = spawn(process.execPath, [...entry, ...flags.split(" ")], {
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

export class Window {
  constructor(page, address, folder, pictures) {
    Object.assign(this, { page, address, folder, pictures });
  }

  async load(workspaceFile) {
    const query = workspaceFile
      ? { workspace: path.join(this.folder, workspaceFile) }
      : { folder: this.folder };
    await this.page.goto(`${this.address}/?${new URLSearchParams(query)}`);
  }

  write(files) {
    write(this.folder, files);
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async command(title) {
    await this.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page
      .locator(".quick-input-list .monaco-list-row.focused", { hasText: title })
      .waitFor();
    await this.press("Enter");
  }

  async choose(name) {
    await this.page.locator(".explorer-item", { hasText: name }).dblclick();
  }

  async open(name) {
    await this.choose(name);
    await this.page
      .locator(`.monaco-editor.focused[data-uri$="${name}"]`)
      .waitFor();
  }

  async shows(text) {
    await this.page.locator(".view-line", { hasText: text }).first().waitFor();
  }

  async says(text) {
    await this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  async click(label) {
    await this.page.getByRole("button", { name: label, exact: true }).click();
  }

  async status(icon, hasText = "") {
    const item = this.page.locator('[id="softline.softline.softline"]', {
      hasText,
    });
    await item.locator(`.codicon-${icon}`).waitFor();
  }

  async until(isSo) {
    for (let tries = 0; tries < 150 && !isSo(); tries++) await sleep(200);
  }

  /** Checks a feature by the bytes on disk. */
  async saves(feature, name, expected) {
    await this.press("Control+s");
    await this.until(() => this.read(name) === expected);
    assert.equal(this.read(name), expected, feature);
    console.log(`ok: ${feature}`);
  }

  async picture(name) {
    await this.page.screenshot({
      path: path.join(this.pictures, `${name}.png`),
    });
  }
}
