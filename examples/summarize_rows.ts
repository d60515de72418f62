// Sums rows of `name;value` by name. It makes no string and no view for a row, and
// its memory grows only with the number of names. Names are compared byte for
// byte. row_stats.ts is its command.

import {
  BufferedReader,
  BytesMap,
  type ByteSource,
  decode,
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
const QUOTE = 0x22;
const orNew = (stats = new Stats()) => stats;

/** Signs of other formats, which explain a row better than its error does. */
const CAUSES: [RegExp, string][] = [
  [/\0/, "the input is UTF-16 or binary: save it as UTF-8"],
  [/\r/, "lines end with a lone CR: save them with LF or CRLF"],
  [/^[^;\t]*\t[^;]*$/, 'the row has no ";": it is separated by tabs'],
  [/^[^;,]*,[^;]*$/, 'the row has no ";": it is separated by commas'],
  [/(^|;)\s*"/, "quoted fields are not supported"],
];
const causeIn = (text: string) => CAUSES.find(([sign]) => sign.test(text))?.[1];

/** Each name's values. A bad row is an error that names its line. */
export async function summarizeRows(
  source: ByteSource,
): Promise<BytesMap<Stats>> {
  const names = new BytesMap<Stats>();
  const fields = new Tokenizer("", [";", "\n", "\r\n"]);
  let line = 0;

  function addRows(batch: Uint8Array): void {
    fields.reset(batch);
    while (fields.advance() && fields.start < batch.length) {
      line++;
      const { start, end, delimiter } = fields;
      try {
        if (delimiter !== SEMICOLON) {
          if (fields.text().trim() === "") continue;
          throw new SyntaxError('the row has no ";"');
        }
        if (batch[start] === QUOTE) throw new SyntaxError("the name is quoted");
        fields.advance();
        if (fields.delimiter === SEMICOLON) {
          throw new SyntaxError("the row has a third field");
        }
        names.updateSlice(batch, start, end, orNew).add(fields.double());
      } catch (cause) {
        const row = decode(batch.subarray(start, fields.end));
        const reason = causeIn(row) ?? (cause as Error).message;
        throw new Error(`line ${line}: ${reason}`, { cause });
      }
    }
  }

  const reader = new BufferedReader(source);
  try {
    // Without an LF, the whole input would be one row, and too long to explain.
    const head = decode(await reader.peek(256));
    if (/^[^\n]*\r[^\n]/.test(head)) {
      throw new Error(`line 1: ${causeIn(head)}`);
    }
    if (equals(await reader.peek(3), "\ufeff")) await reader.skip(3);
    for await (const batch of reader.batches("\n")) {
      addRows(batch);
      if (!endsWith(batch, "\n")) {
        console.error("Line %d has no line end: is the input truncated?", line);
      }
    }
  } catch (error) {
    await reader.cancel();
    throw error;
  }
  return names;
}
