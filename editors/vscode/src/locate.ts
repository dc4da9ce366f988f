import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

const WINDOWS = process.platform === "win32";
const PROGRAM = WINDOWS ? "softline.exe" : "softline";
const ENVIRONMENTS = [".venv", "venv"];

export interface Workspace {
  folders: string[];
  isTrusted: boolean;
  configuredPath: string;
}

/** The setting, else the workspace's environment, else PATH. */
export function locateServer(workspace: Workspace): string | undefined {
  return candidates(workspace).find(
    (file) =>
      isProgram(file) &&
      (workspace.isTrusted ||
        !workspace.folders.some((folder) => holds(folder, file))),
  );
}

function candidates({ folders, configuredPath }: Workspace): string[] {
  const onPath = (name: string) =>
    // pipx and uv install to ~/.local/bin, which a desktop's PATH often lacks.
    [
      ...(process.env.PATH ?? "").split(path.delimiter),
      path.join(homedir(), ".local", "bin"),
    ]
      .filter((folder) => path.isAbsolute(folder))
      .map((folder) => path.join(folder, name));
  if (configuredPath) {
    const given = configuredPath
      .replace(/^~(?=[\\/])/, homedir())
      .replace(/^\$\{workspaceFolder\}/, ".");
    if (path.isAbsolute(given)) return [given];
    if (path.basename(given) === given) return onPath(given);
    return folders.map((folder) => path.resolve(folder, given));
  }
  const inEnvironments = folders.flatMap((folder) =>
    ENVIRONMENTS.map((name) =>
      path.join(folder, name, WINDOWS ? "Scripts" : "bin", PROGRAM),
    ),
  );
  return [...inEnvironments, ...onPath(PROGRAM)];
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** By its own name or through a link. */
function holds(folder: string, file: string): boolean {
  const isBelow = (top: string, below: string) => {
    const steps = path.relative(top, below);
    return steps.split(path.sep)[0] !== ".." && !path.isAbsolute(steps);
  };
  return (
    isBelow(folder, file) || isBelow(realpathSync(folder), realpathSync(file))
  );
}
