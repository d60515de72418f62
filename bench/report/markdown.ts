function lineOf(cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}

/** A table, which `deno fmt` will line up. Columns from `numbersFrom` align right. */
export function table(
  head: string[],
  rows: string[][],
  numbersFrom = 1,
): string {
  const rule = head.map((_, i) => i < numbersFrom ? "---" : "--:");
  return [head, rule, ...rows].map(lineOf).join("\n");
}

/** The cells of a table, without its head. */
export function cellsOf(text: string): string[][] {
  return text.split("\n").slice(2).map((line) =>
    line.split("|").slice(1, -1).map((cell) => cell.trim())
  );
}

/** A number to three significant digits, without an exponent. */
export function figure(value: number): string {
  return value >= 999.5 ? value.toFixed(0) : value.toPrecision(3);
}

/** A ratio, rounded down so that a near miss never reads as a hit. */
export function times(ratio: number): string {
  const digits = ratio < 10 ? 2 : 1;
  // The allowance keeps a ratio that was read from a table as it was.
  const scaled = Math.floor(ratio * 10 ** digits + 1e-9);
  return `${(scaled / 10 ** digits).toFixed(digits)}×`;
}

function patternOf(path: string, text: string, name: string): RegExp {
  const pattern = new RegExp(`<!-- ${name} -->([^]*?)<!-- end -->`);
  if (!pattern.test(text)) throw new Error(`${path} has no place for ${name}`);
  return pattern;
}

/** What stands between `<!-- name -->` and `<!-- end -->` in a file. */
export function region(path: string, name: string): string {
  const text = Deno.readTextFileSync(path);
  return text.match(patternOf(path, text, name))![1].trim();
}

/** Replaces the named regions of a file. */
export function fill(path: string, parts: Record<string, string>): void {
  let text = Deno.readTextFileSync(path);
  for (const [name, part] of Object.entries(parts)) {
    text = text.replace(
      patternOf(path, text, name),
      () => `<!-- ${name} -->\n\n${part}\n\n<!-- end -->`,
    );
  }
  Deno.writeTextFileSync(path, text);
}

/** As `fill` for tables, but keeps each row whose first cell the new one lacks. */
export function fillRows(path: string, parts: Record<string, string>): void {
  for (const [name, part] of Object.entries(parts)) {
    const old = region(path, name);
    const rows = new Map(
      [...cellsOf(old), ...cellsOf(part)].map((
        cells,
      ) => [cells[0], lineOf(cells)]),
    );
    fill(path, {
      [name]: [...old.split("\n", 2), ...rows.values()].join("\n"),
    });
  }
}
