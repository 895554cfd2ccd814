import { execa } from "execa";
import { scriptPath } from "../../support/package.js";

/** The command that runs one of our R scripts. The user's start-up files may print, or set a decimal comma, so it skips them. */
export function rCommand(script: string, args: readonly unknown[]): string[] {
  return ["Rscript", "--vanilla", scriptPath(script), ...args.map(String)];
}

/** Data reaches R as arguments, never as code. */
export async function runR(script: string, args: readonly unknown[], cwd?: string): Promise<string> {
  const { stdout, stderr, failed } = await execa({ cwd, reject: false })`${rCommand(script, args)}`;
  if (failed) throw new Error(`R failed: ${stderr}`);
  return stdout;
}

/**
 * Finds a package where the user's own R would. Every later R, irace's too, inherits those library paths and skips the
 * start-up files.
 */
export async function findPackage(
  name: string,
  remedy: string,
): Promise<{ version: string; folder: string }> {
  const { stdout = "" } = await execa("Rscript", [scriptPath("find-package.R"), name], { reject: false });
  const [version, folder, libraries] = stdout.match(/(?<=^mcsp: ).*/gm) ?? [];
  if (!version) throw new Error(`R with ${name} is missing; install ${remedy}`);
  process.env.R_LIBS = libraries;
  return { version, folder };
}
