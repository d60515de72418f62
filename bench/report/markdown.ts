/** A table, which `deno fmt` will line up. Columns from `numbersFrom` align right. */
export function table(
  head: string[],
  rows: string[][],
  numbersFrom = 1,
): string {
  const rule = head.map((_, i) => i < numbersFrom ? "---" : "--:");
  return [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join(
    "\n",
  );
}

/** A number to three significant digits, without an exponent. */
export function figure(value: number): string {
  return value >= 999.5 ? value.toFixed(0) : value.toPrecision(3);
}

/** A ratio, rounded down so that a near miss never reads as a hit. */
export function times(ratio: number): string {
  const digits = ratio < 10 ? 2 : 1;
  return `${
    (Math.floor(ratio * 10 ** digits) / 10 ** digits).toFixed(digits)
  }×`;
}

/** Replaces what stands between `<!-- name -->` and `<!-- end -->` in a file. */
export function fill(path: string, parts: Record<string, string>): void {
  let text = Deno.readTextFileSync(path);
  for (const [name, part] of Object.entries(parts)) {
    const region = new RegExp(`<!-- ${name} -->[^]*?<!-- end -->`);
    if (!region.test(text)) throw new Error(`${path} has no place for ${name}`);
    text = text.replace(
      region,
      () => `<!-- ${name} -->\n\n${part}\n\n<!-- end -->`,
    );
  }
  Deno.writeTextFileSync(path, text);
}
