/** A function whose caller is wanted. */
export type Callee = (...args: never[]) => unknown;

/** The file and line from which `callee`, which is running, was called. */
export function callSite(
  callee: Callee,
): { file: string; line: number } | undefined {
  const { captureStackTrace } = Error as {
    captureStackTrace?(target: object, above: Callee): void;
  };
  const trace: { stack?: unknown } = new Error();
  if (captureStackTrace === undefined) return undefined;
  captureStackTrace(trace, callee);
  for (const frame of String(trace.stack).split("\n")) {
    // "at name (file:1:2)", "at file:1:2" or "name@file:1:2".
    const match =
      /^\s*at .*? \((.+):(\d+):\d+\)$|^\s*at (?:async )?(.+):(\d+):\d+$|^[^@]*@(.+):(\d+):\d+$/
        .exec(frame);
    if (match === null) continue;
    const [file, line] = match.slice(1).filter((part) => part !== undefined);
    return { file, line: Number(line) };
  }
  return undefined;
}
