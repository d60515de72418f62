// The rules by which needles are taken from a text, so that none is picked by hand.

import { type Corpus, textOf } from "./corpora.ts";

/** Three letters or more, or two Chinese characters. */
const WORD = /\p{sc=Han}{2}|[^\P{L}\p{sc=Han}]{3,}/gu;

/** The distinct items, the most frequent first, and otherwise as they first occur. */
function byFrequency(items: string[]): string[] {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([item]) => item);
}

const wordsIn = (text: string) => byFrequency(text.match(WORD)!);

/** The printable ASCII characters of a text's start, by frequency. */
const bytesIn = (text: string) =>
  byFrequency(text.slice(0, 100_000).match(/[ -~]/g)!);

/** `count` items at even steps through `items`. */
function spread(items: string[], count: number): string[] {
  if (items.length < count) throw new Error(`Only ${items.length} words`);
  const step = items.length / count;
  return Array.from(
    { length: count },
    (_, i) => items[Math.floor((i + 0.5) * step)],
  );
}

/** Single needles. */
export const NEEDLES = {
  "the most common byte": (text: string) => bytesIn(text)[0],
  "the rarest byte": (text: string) => bytesIn(text).at(-1)!,
  "the most common word": (text: string) => wordsIn(text)[0],
  "the rarest word": (text: string) => wordsIn(text).at(-1)!,
  // The most common word three times over: its bytes are everywhere.
  "an absent word": (text: string) => wordsIn(text)[0].repeat(3),
  "the middle 40 characters": (text: string) =>
    text.slice(text.length >> 1).slice(0, 40),
};

/** Sets of bytes. */
export const SETS = {
  "the 3 most common bytes": (text: string) => bytesIn(text).slice(0, 3),
  "the 3 rarest bytes": (text: string) => bytesIn(text).slice(-3),
  "8 bytes of all frequencies": (text: string) => spread(bytesIn(text), 8),
};

/** Lists of keywords. Few of the dictionary's occur in any text. */
export const LISTS = {
  "common words": (corpus: Corpus, count: number) =>
    wordsIn(textOf(corpus)).slice(0, count),
  "words of all frequencies": (corpus: Corpus, count: number) =>
    spread(wordsIn(textOf(corpus)), count),
  "dictionary words": (_: Corpus, count: number) =>
    spread(textOf("dictionary").split("\n"), count),
};
