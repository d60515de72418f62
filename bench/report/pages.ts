// Writes the figures into the docs. The text around them is kept.

import { run, RUNTIMES } from "../../tools/shell.ts";
import type { Family } from "../family.ts";
import { chart } from "./chart.ts";
import { fill } from "./markdown.ts";
import { ratiosOf, type Results } from "./results.ts";
import { familyTable, headlineTable, method, type Row } from "./speed.ts";

const PAGE = "docs/performance.md";

/** The README's rows: the library's own parts, and then whole codecs. */
const HEADLINES = {
  "keywords/text": "Find keywords in a long text",
  "keywords/lines": "Test short lines for keywords",
  "bits/set": "Count and combine bit sets",
  "memory/heap": "Allocate and free memory",
  "memory/struct": "Read and write C structs",
  "text/printf": "Format text with printf",
  "streams/frames": "Read frames from a stream",
  "codecs/buffer": "Read and write binary records",
  "maps/ordered": "Keep keys in order",
  "formats/protobuf": "A whole codec: Protocol Buffers",
  "formats/msgpack": "A whole codec: MessagePack",
};

/** Writes the performance page, its chart, and the README's table. */
export async function draw(results: Results, all: Family[]): Promise<void> {
  const rowOf = (id: string, title: string): Row => (
    { title, ...results.families[id] ?? { deno: [], node24: [], bun: [] } }
  );
  const rows = all.map(({ id, title }) => rowOf(id, title));
  fill(PAGE, {
    ...results.sections,
    peers: familyTable(rows, "peers"),
    limits: familyTable(rows, "limits"),
    method: method(rows),
  });
  fill("README.md", {
    headlines: headlineTable(
      Object.entries(HEADLINES).map(([id, title]) => rowOf(id, title)),
    ),
  });
  const charted = rows.filter(({ deno }) => ratiosOf(deno, "peers").length > 0);
  Deno.writeTextFileSync("docs/performance.svg", chart(charted));
  await run([...RUNTIMES.deno, "fmt", PAGE, "README.md"]);
}
