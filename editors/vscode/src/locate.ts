import * as fs from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

const ENVIRONMENTS = [".venv", "venv"];

/** As much of the machine as the search for a program depends on. */
export interface System {
  paths: path.PlatformPath;
  home: string;
  searchPath: string;
}

export interface Trust {
  folders: string[];
  isTrusted: boolean;
}

/** What decides one workspace folder's program. */
export interface Place {
  folder?: string;
  configuredPath: string;
  /** The interpreter, or the environment's folder, that the Python extension has selected. */
  python?: string;
}

const thisSystem = (): System => ({
  paths: path,
  home: homedir(),
  searchPath: process.env.PATH ?? "",
});

export function locateServer(place: Place, trust: Trust): string | undefined {
  return candidates(place).find((file) => mayRun(file, trust));
}

/** The setting; else the selected environment, the folder's own, and PATH. */
export function candidates(place: Place, system = thisSystem()): string[] {
  const { paths } = system;
  const { folder, python } = place;
  if (place.configuredPath) {
    const given = place.configuredPath
      .replace(/^~(?=[\\/])/, () => system.home)
      .replace(/^\$\{workspaceFolder\}/, ".");
    if (paths.basename(given) === given) return onPath(given, system);
    if (paths.isAbsolute(given)) return [executable(given, system)];
    return folder ? [executable(paths.resolve(folder, given), system)] : [];
  }
  const found: string[] = [];
  if (python && paths.isAbsolute(python)) {
    const beside = paths.dirname(python);
    found.push(
      inEnvironment(python, "softline", system),
      executable(paths.join(beside, "softline"), system),
    );
    // There conda keeps python.exe above Scripts.
    if (isWindows(system))
      found.push(inEnvironment(beside, "softline", system));
  }
  for (const name of folder ? ENVIRONMENTS : [])
    found.push(inEnvironment(paths.join(folder!, name), "softline", system));
  return [...found, ...onPath("softline", system)];
}

export function inEnvironment(
  environment: string,
  name: string,
  system = thisSystem(),
): string {
  const programs = isWindows(system) ? "Scripts" : "bin";
  return executable(system.paths.join(environment, programs, name), system);
}

export function onPath(name: string, system = thisSystem()): string[] {
  const { paths, home, searchPath } = system;
  // pipx and uv install to ~/.local/bin, which a desktop's PATH often lacks.
  return [
    ...searchPath.split(paths.delimiter),
    paths.join(home, ".local", "bin"),
  ]
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    .filter((folder) => paths.isAbsolute(folder))
    .map((folder) => executable(paths.join(folder, name), system));
}

/** A program in the workspace, by its own name or through a link, needs trust. */
export function mayRun(file: string, { folders, isTrusted }: Trust): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    const holds = (folder: string) =>
      isBelow(folder, file) ||
      isBelow(fs.realpathSync(folder), fs.realpathSync(file));
    return fs.statSync(file).isFile() && (isTrusted || !folders.some(holds));
  } catch {
    return false;
  }
}

export function isBelow(
  top: string,
  file: string,
  { paths } = thisSystem(),
): boolean {
  const steps = paths.relative(top, file);
  return steps.split(paths.sep)[0] !== ".." && !paths.isAbsolute(steps);
}

function isWindows({ paths }: System): boolean {
  return paths.sep === "\\";
}

function executable(file: string, system: System): string {
  return isWindows(system) && !/\.(exe|com|cmd|bat)$/i.test(file)
    ? `${file}.exe`
    : file;
}
