// The part of @std/fmt/bytes that the project uses.

/** A size in decimal units, to three significant digits: 1337 is "1.34 kB". */
export function format(bytes: number): string {
  const step = Math.min(
    Math.floor(Math.log10(Math.max(Math.abs(bytes), 1)) / 3),
    4,
  );
  const value = Number((bytes / 1000 ** step).toPrecision(3));
  return `${value} ${["B", "kB", "MB", "GB", "TB"][step]}`;
}
