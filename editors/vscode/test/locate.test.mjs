import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { buildSync } from "esbuild";

const scratch = fs.mkdtempSync(path.join(tmpdir(), "softline-locate-"));
after(() => fs.rmSync(scratch, { recursive: true }));
const outfile = path.join(scratch, "locate.mjs");
buildSync({
  entryPoints: [path.join(import.meta.dirname, "../src/locate.ts")],
  format: "esm",
  outfile,
});
const { candidates, isBelow, locateServer } = await import(outfile);

function program(...names) {
  const file = path.join(scratch, ...names, "softline");
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, "", { mode: 0o755 });
  return file;
}

const inWorkspace = program("project", ".venv", "bin");
const installed = program("bin");
const folder = path.join(scratch, "project");
const located = (isTrusted, configuredPath = "", python = undefined) =>
  locateServer(
    { folder, configuredPath, python },
    { folders: [folder], isTrusted },
  );
process.env.PATH = [inWorkspace, installed]
  .map(path.dirname)
  .join(path.delimiter);

test("the setting comes first, then the workspace's environment", () => {
  assert.equal(located(true, installed), installed);
  assert.equal(located(true), inWorkspace);
  assert.equal(located(true, "missing"), undefined);
});

test("an untrusted workspace's program is never chosen", () => {
  assert.equal(located(false), installed);
  assert.equal(
    located(false, "${workspaceFolder}/.venv/bin/softline"),
    undefined,
  );
});

test("the selected environment comes before the folder's, if it has the program", () => {
  const selected = program("conda", "bin");
  assert.equal(
    located(true, "", path.join(scratch, "conda/bin/python")),
    selected,
  );
  assert.equal(located(true, "", path.join(scratch, "conda")), selected);
  assert.equal(
    located(true, "", path.join(scratch, "bare/bin/python")),
    inWorkspace,
  );
  assert.equal(located(true, "", "python"), inWorkspace);
});

test("paths as Windows spells them", () => {
  const windows = {
    paths: path.win32,
    home: "C:\\Users\\me",
    searchPath: '"C:\\My Tools";.',
  };
  const found = (configuredPath, python) =>
    candidates({ folder: "c:\\shop", configuredPath, python }, windows);
  assert.deepEqual(found(""), [
    "c:\\shop\\.venv\\Scripts\\softline.exe",
    "c:\\shop\\venv\\Scripts\\softline.exe",
    "C:\\My Tools\\softline.exe",
    "C:\\Users\\me\\.local\\bin\\softline.exe",
  ]);
  for (const python of [
    "D:\\env",
    "D:\\env\\python.exe",
    "D:\\env\\Scripts\\python.exe",
  ])
    assert.ok(found("", python).includes("D:\\env\\Scripts\\softline.exe"));
  assert.deepEqual(found("${workspaceFolder}/env/Scripts/softline"), [
    "c:\\shop\\env\\Scripts\\softline.exe",
  ]);
  assert.deepEqual(found("~\\bin\\softline.EXE"), [
    "C:\\Users\\me\\bin\\softline.EXE",
  ]);
  assert.equal(found("softline")[0], "C:\\My Tools\\softline.exe");
  assert.ok(isBelow("c:\\shop", "C:\\Shop\\.venv\\softline.exe", windows));
  assert.ok(!isBelow("c:\\shop", "D:\\shop\\softline.exe", windows));
});
