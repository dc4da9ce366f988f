import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import { Trust, inEnvironment, mayRun, onPath } from "./locate";

const PYTHONS = [
  "python3",
  "python",
  "py",
  "python3.14",
  "python3.13",
  "python3.12",
  "python3.11",
];
const IS_RECENT = "import sys; sys.exit(sys.version_info < (3, 11))";

export interface Installing {
  trust: Trust;
  /** Interpreters to try before those on PATH. */
  preferred: string[];
  report: (step: string) => void;
  log: (text: string) => void;
  signal?: AbortSignal;
}

/** The wheel that the extension carries, and the environment that it is installed in. */
export class BundledServer {
  private readonly environment: string;
  private readonly receipt: string;

  constructor(
    private readonly wheels: string,
    private readonly storage: string,
  ) {
    this.environment = path.join(storage, "server");
    this.receipt = path.join(this.environment, "installed-wheel");
  }

  /** Only if an installation ran to its end, and its Python is still there. */
  get program(): string | undefined {
    const program = inEnvironment(this.environment, "softline");
    const parts = [
      this.receipt,
      program,
      inEnvironment(this.environment, "python"),
    ];
    return parts.every((file) => fs.existsSync(file)) ? program : undefined;
  }

  get isOutdated(): boolean {
    return (
      !!this.program && fs.readFileSync(this.receipt, "utf8") !== this.digest()
    );
  }

  /** Throws an error whose message is meant for the user. */
  async install(installing: Installing): Promise<void> {
    fs.mkdirSync(this.storage, { recursive: true });
    const isUpdate = !!this.program; // It may have the same version number.
    if (!isUpdate) await this.makeEnvironment(installing);
    installing.report("downloading its dependencies");
    const pip = [
      "-m",
      "pip",
      "install",
      "--no-input",
      "--disable-pip-version-check",
    ];
    const failure = await this.run(
      inEnvironment(this.environment, "python"),
      [...pip, ...(isUpdate ? ["--force-reinstall"] : []), this.wheel()],
      installing,
    );
    if (failure) throw new Error(`pip failed: ${failure}`);
    fs.writeFileSync(this.receipt, this.digest());
  }

  private async makeEnvironment(installing: Installing): Promise<void> {
    const pythons = [
      ...installing.preferred,
      ...PYTHONS.flatMap((name) => onPath(name)),
    ];
    let cause = "it needs Python 3.11 or newer, and none was found.";
    for (const python of new Set(pythons)) {
      if (!mayRun(python, installing.trust)) continue;
      if (await this.run(python, ["-c", IS_RECENT], installing)) continue;
      installing.report("making an environment");
      const words = ["-m", "venv", "--clear", this.environment];
      const failure = await this.run(python, words, installing);
      if (!failure) return;
      cause = `${python} could not make an environment: ${failure}`;
    }
    throw new Error(cause);
  }

  /** Gives what went wrong, if anything. Nothing can be imported from the workspace. */
  private run(
    python: string,
    words: string[],
    { log, signal }: Installing,
  ): Promise<string | undefined> {
    return new Promise((resolve) =>
      execFile(
        python,
        ["-I", ...words],
        { cwd: this.storage, signal },
        (error, out, err) => {
          if (out + err) log(out + err);
          resolve(error ? (telling(err || out) ?? error.message) : undefined);
        },
      ),
    );
  }

  private wheel(): string {
    const name = fs
      .readdirSync(this.wheels)
      .find((file) => file.endsWith(".whl"));
    if (!name) throw new Error("this build of the extension carries no wheel.");
    return path.join(this.wheels, name);
  }

  private digest(): string {
    return createHash("sha256")
      .update(new Uint8Array(fs.readFileSync(this.wheel())))
      .digest("hex");
  }
}

/** The line that says most: pip's last error, or the start of venv's advice. */
function telling(output: string): string | undefined {
  const lines = output.trim().split(/\r?\n/);
  const errors = lines.filter((line) => /^error/i.test(line));
  return errors.at(-1) ?? (lines.slice(0, 4).join(" ") || undefined);
}
