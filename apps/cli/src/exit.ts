import { CommanderError, type Command } from "commander";

/** Prints an error. Gives the exit status: 2 for bad input, 1 for a run that failed, and 128 plus a signal that stopped it. */
export function reportError(error: unknown, debug?: boolean): number {
  const { message, stack, name } = error instanceof Error ? error : new Error(String(error));
  console.error(`error: ${debug ? stack : message}`);
  // By name, since a plugin may bring its own copy of the class.
  return (error as { exitCode?: number })?.exitCode ?? (name === "InputError" ? 2 : 1);
}

/** Runs a command line, and leaves to its caller the errors that are not of the flags. */
export async function parseCommand(program: Command): Promise<void> {
  program.option("--debug", "show stack traces");
  for (const command of [program, ...program.commands])
    command.exitOverride().configureHelp({ showGlobalOptions: true });
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode && 2;
  }
}

/** Runs a command line, and sets the exit status. */
export const runCommand = (program: Command): Promise<void> =>
  parseCommand(program).catch((error: unknown) => {
    process.exitCode = reportError(error, program.opts().debug);
  });
