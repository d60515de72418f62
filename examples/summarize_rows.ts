// Sums rows of `name;value` by name. It makes no string and no view for a row, and
// its memory grows only with the number of names. row_stats.ts is its command.

import {
  BufferedReader,
  BytesMap,
  type ByteSource,
  endsWith,
  equals,
  Tokenizer,
} from "@plinth/core";

/** What is known of one name's values. */
export class Stats {
  min = Infinity;
  max = -Infinity;
  sum = 0;
  count = 0;

  add(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.sum += value;
    this.count++;
  }
}

const SEMICOLON = 0;
const orNew = (stats = new Stats()) => stats;

/** Each name's values. A bad row is an error that names its line. */
export async function summarizeRows(
  source: ByteSource,
): Promise<BytesMap<Stats>> {
  const names = new BytesMap<Stats>();
  const fields = new Tokenizer("", [";", "\n", "\r\n"]);
  let line = 0;

  function addRows(batch: Uint8Array): void {
    for (
      fields.reset(batch);
      fields.advance() && fields.start < batch.length;
    ) {
      line++;
      const { start, end, delimiter } = fields;
      if (delimiter !== SEMICOLON) {
        if (start === end) continue;
        throw new SyntaxError('the row has no ";"');
      }
      fields.advance();
      if (fields.delimiter === SEMICOLON) {
        throw new SyntaxError(
          "the row has a third field",
        );
      }
      names.updateSlice(batch, start, end, orNew).add(fields.double());
    }
  }

  const reader = new BufferedReader(source);
  if (equals(await reader.peek(3), "\ufeff")) await reader.skip(3);
  for await (const batch of reader.batches("\n")) {
    try {
      addRows(batch);
    } catch (cause) {
      await reader.cancel();
      throw new Error(`line ${line}: ${(cause as Error).message}`, { cause });
    }
    if (!endsWith(batch, "\n")) {
      console.error("Line %d has no line end: is the input truncated?", line);
    }
  }
  return names;
}
