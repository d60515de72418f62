import { Buffer } from "node:buffer";
import { type BytesLike, decode } from "@plinth/core/strings";
import { Stats, summarizeRows } from "../../examples/summarize_rows.ts";
import type { Corpus } from "../corpora.ts";
import type { Case, Family } from "../family.ts";
import { inChunks, random } from "../inputs.ts";
import { LISTS } from "../needles.ts";

/** Rows with values from -99.9 to 99.9, in the chunks that a file would give. */
function rowChunks(names: string[], count: number): Uint8Array[] {
  const next = random();
  const row = () =>
    `${names[next() % names.length]};${
      ((next() % 1999 - 999) / 10).toFixed(1)
    }\n`;
  return inChunks(Buffer.from(Array.from({ length: count }, row).join("")));
}

async function* streamOf(chunks: Uint8Array[]): AsyncIterable<Uint8Array> {
  yield* chunks;
}

/** Adds the whole rows of `text`, unchecked, and returns the rest. */
function addRows(names: Map<string, Stats>, text: string): string {
  let start = 0;
  for (let end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
    const semicolon = text.indexOf(";", start);
    const name = text.slice(start, semicolon);
    let stats = names.get(name);
    if (stats === undefined) names.set(name, stats = new Stats());
    stats.add(Number(text.slice(semicolon + 1, end)));
  }
  return text.slice(start);
}

async function plainRows(source: AsyncIterable<Uint8Array>) {
  const names = new Map<string, Stats>();
  const decoder = new TextDecoder();
  let rest = "";
  for await (const chunk of source) {
    rest = addRows(names, rest + decoder.decode(chunk, { stream: true }));
  }
  return names;
}

const rows = (count: number, language: Corpus): Case => ({
  name: `${count} ${language} names`,
  size: 100_000,
  setup(size) {
    const names = LISTS["words of all frequencies"](language, count);
    const chunks = rowChunks(names, size);
    return {
      ours: () => summarizeRows(streamOf(chunks)),
      peers: { "decode + indexOf + Map": () => plainRows(streamOf(chunks)) },
      answer: (names) =>
        [...names as Map<BytesLike, Stats>].map((
          [name, stats],
        ) => [decode(name), stats]),
    };
  },
});

export const families: Family[] = [{
  id: "rows",
  title: "Rows of name;value, summed by name",
  cases: [rows(400, "English"), rows(8000, "English"), rows(400, "Russian")],
}];
