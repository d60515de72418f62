// What the examples' commands share: opening the input, and ending after a failure.

import { createReadStream, fstatSync, openSync } from "node:fs";
import process from "node:process";
import type { Readable } from "node:stream";
import { CopyError, invariant, sprintf } from "@plinth/core";

/** The status that a shell reports for a command whose reader has left. */
const CLOSED_PIPE = 141;

/** An error's message. Control characters are escaped, as a file's name may have them. */
export function lineOf(error: unknown): string {
  const { message } = error as Error;
  if (error instanceof CopyError) return `cannot write: ${lineOf(error.cause)}`;
  return message.replace(
    /\p{Cc}/gu,
    (c) => sprintf("\\x%02x", c.charCodeAt(0)),
  );
}

/**
 * Calls `main` with the command's arguments. If it throws, this reports one line, and
 * exits with `process.exitCode` or else 1. A closed pipe, as in `| head -1`, is not
 * reported. Print with `fprintf` or `writeAll`: `console.log` hides a failed write.
 */
export async function runCommand(
  name: string,
  main: (args: string[]) => unknown,
  report = (line: string) => console.error("%s: %s", name, line),
): Promise<void> {
  try {
    await main(process.argv.slice(2));
  } catch (error) {
    const cause = error instanceof CopyError ? error.cause : undefined;
    if (Object(cause).code === "EPIPE") process.exit(CLOSED_PIPE);
    report(lineOf(error));
    process.exit(process.exitCode || 1);
  }
}

/** A stream of the file at `path`, or of standard input for "-". */
export function openInput(path: string): Readable {
  const fd = path === "-" ? 0 : openSync(path, "r");
  invariant(!fstatSync(fd).isDirectory(), `${path} is a folder`);
  return path === "-" ? process.stdin : createReadStream(path, { fd });
}
