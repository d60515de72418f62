/** The most characters of a user's string that an error message quotes. */
const MAX_QUOTED = 60;

/**
 * Names a value for an error message, on one short line, without running any
 * of the value's own conversions.
 */
export function describe(value: unknown): string {
  switch (typeof value) {
    case "string":
      return quote(value.slice(0, MAX_QUOTED)) +
        (value.length > MAX_QUOTED ? "…" : "");
    case "bigint":
      return BigInt.asIntN(200, value) === value
        ? `${value}n`
        : "a huge bigint";
    case "symbol":
      return "a symbol";
    case "function":
      return "a function";
    case "object":
      return value === null ? "null" : describeObject(value);
    default:
      return String(value);
  }
}

/** Puts text in quotes, on one line. */
export function quote(text: string): string {
  // JSON leaves these control characters and line separators as they are.
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function describeObject(value: object): string {
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === "Object" || !/^\w+$/.test(kind)) return "an object";
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}
