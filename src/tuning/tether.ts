import { execa } from "execa";

// The command gets a process group of its own, and a watcher that kills the group once our end
// of its standard input closes. That happens however we end, SIGKILL included.
const TETHER = `
cleanup=$1; shift
exec 3<&0
(read -r _ <&3; eval "$cleanup"; kill -s KILL 0) >/dev/null 2>&1 &
exec "$@" </dev/null 3<&-`;

export interface TetherOptions {
  readonly cwd?: string;
  readonly env?: Record<string, string | undefined>;
  /** A shell command to run when the command or this process has ended. */
  readonly cleanup?: string;
  /** Takes stdout and stderr, which are then not returned. */
  readonly logFile?: string;
}

export interface Ending {
  readonly exitCode?: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a command that cannot outlive this process, nor can its children. */
export async function runTethered(command: readonly string[], options: TetherOptions = {}): Promise<Ending> {
  const { cwd, env, cleanup = ":", logFile } = options;
  const logged = logFile ? ["sh", "-c", 'exec "$@" >"$0" 2>&1', logFile, ...command] : command;
  const { exitCode, stdout, stderr } = await execa("sh", ["-c", TETHER, "sh", cleanup, ...logged], {
    cwd,
    env,
    detached: true,
    reject: false,
    maxBuffer: 500_000_000,
  });
  return { exitCode, stdout, stderr };
}
