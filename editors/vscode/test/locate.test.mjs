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
const { locateServer } = await import(outfile);

function program(...names) {
  const file = path.join(scratch, ...names, "softline");
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, "", { mode: 0o755 });
  return file;
}

const inWorkspace = program("project", ".venv", "bin");
const installed = program("bin");
const located = (isTrusted, configuredPath = "") =>
  locateServer({
    folders: [path.join(scratch, "project")],
    isTrusted,
    configuredPath,
  });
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
