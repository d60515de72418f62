function lineOf(cells: string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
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

function patternOf(path: string, text: string, name: string): RegExp {
  const pattern = new RegExp(`<!-- ${name} -->([^]*?)<!-- end -->`);
  if (!pattern.test(text)) throw new Error(`${path} has no place for ${name}`);
  return pattern;
}

/** Replaces what stands between `<!-- name -->` and `<!-- end -->` in a file. */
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
