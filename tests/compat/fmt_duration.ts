// The part of @std/fmt/duration that the project uses.

const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

/** Whole milliseconds in their parts that are not zero: 61000 is "1m 1s". */
export function format(ms: number, _options: { ignoreZero: true }): string {
  return Object.entries(UNITS).flatMap(([unit, size]) => {
    const count = Math.floor(ms / size);
    ms %= size;
    return count > 0 ? [count + unit] : [];
  }).join(" ");
}
