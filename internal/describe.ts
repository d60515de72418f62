/** The most characters of a user's string that an error message quotes. */
const MAX_QUOTED = 60;

/**
 * Names a value for an error message, on one short line, without running any
 * of the value's own conversions.
 */
export function describe(value: unknown): string {
  switch (typeof value) {
    case "string":
      return quote(value);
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

function quote(text: string): string {
  // JSON leaves these control characters and line separators as they are.
  const quoted = JSON.stringify(text.slice(0, MAX_QUOTED)).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return text.length > MAX_QUOTED ? `${quoted}…` : quoted;
}

function describeObject(value: object): string {
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === "Object" || !/^\w+$/.test(kind)) return "an object";
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}
