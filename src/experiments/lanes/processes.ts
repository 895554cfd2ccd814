import { execa } from "execa";
import { scriptPath } from "../../support/package.js";

interface ChildOptions {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** A shell command to run when the command or this process has ended. */
  readonly cleanup?: string;
  /** Takes stdout and stderr, which are then not returned. */
  readonly logFile?: string;
}

export interface Ended {
  readonly exitCode?: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a command that cannot outlive this process, nor can its children. */
export function runChild(command: readonly string[], options: ChildOptions = {}): Promise<Ended> {
  const { cwd, env, cleanup = ":", logFile } = options;
  const logged = logFile ? ["sh", "-c", 'exec "$@" >"$0" 2>&1', logFile, ...command] : command;
  const settings = { cwd, env, detached: true, reject: false, maxBuffer: 500_000_000 };
  return execa("sh", [scriptPath("end-with-caller"), cleanup, ...logged], settings);
}
