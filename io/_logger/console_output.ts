// A console as a logger's destination.

/** The methods that records go to, from the most severe. */
const METHODS = ["error", "warn", "info", "debug"] as const;

type Method = typeof METHODS[number];
type ConsoleMethods = Record<Method, (...data: string[]) => void>;

/** Whether `value` is the global console, or has its methods and takes no bytes. */
export function isConsole(value: unknown): value is ConsoleMethods {
  const has = (name: string) => typeof Object(value)[name] === "function";
  // Bun's console also has a `write`.
  return METHODS.every(has) &&
    (value === globalThis.console ||
      !["write", "writeSync", "getWriter"].some(has));
}

/**
 * Gives `line` to the method named `level`, or else to the next less severe one,
 * down to `debug`. `console.trace` would add a stack of many lines.
 */
export function writeToConsole(
  target: ConsoleMethods,
  line: string,
  level: string,
  ranks: ReadonlyMap<string, number>,
): void {
  const method = METHODS.find((name) => name === level) ??
    METHODS.find((name) => ranks.get(name)! >= ranks.get(level)!) ?? "debug";
  // A console may take its first argument for a format.
  if (line.includes("%")) target[method]("%s", line);
  else target[method](line);
}
