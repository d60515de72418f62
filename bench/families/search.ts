// Every contestant visits each match in a real text, and gives their number. They
// are bound functions: V8 would inline a loop into an arrow function at its middle
// tier, where the table loop takes more than twice as long.

import { Buffer } from "node:buffer";
import { indexOf, indexOfAny, Tokenizer } from "@plinth/core/strings";
import { type Corpus, textOf } from "../corpora.ts";
import type { Case, Contest, Family } from "../family.ts";
import { glibcCount } from "../glibc.ts";
import { NEEDLES, SETS } from "../needles.ts";
import { OTHER_CASES } from "./search_other.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

function byIndexOf(haystack: Bytes, needle: Bytes | number, length: number) {
  let total = 0;
  for (let at = 0; (at = indexOf(haystack, needle, at)) >= 0; at += length) {
    total++;
  }
  return total;
}

function byIndexOfAny(haystack: Bytes, set: Bytes) {
  let total = 0;
  for (let at = 0; (at = indexOfAny(haystack, set, at)) >= 0; at++) total++;
  return total;
}

function byTokenizer(haystack: Bytes, delimiters: Bytes | number[]) {
  const { length } = haystack;
  let total = 0;
  for (const tokens = new Tokenizer(haystack, delimiters); tokens.advance();) {
    if (tokens.end < length) total++;
  }
  return total;
}

function byBuffer(haystack: Buffer, needle: Bytes | number, length: number) {
  let total = 0;
  for (let at = 0; (at = haystack.indexOf(needle, at)) >= 0; at += length) {
    total++;
  }
  return total;
}

/** Deno's `Buffer` searches in JavaScript, so there this is often the faster peer. */
function byDecoding(haystack: Bytes, needle: string) {
  const [text, length] = [decoder.decode(haystack), needle.length];
  let total = 0;
  for (let at = 0; (at = text.indexOf(needle, at)) >= 0; at += length) total++;
  return total;
}

function byLoop(haystack: Bytes, needle: Bytes) {
  const [first, length] = [needle[0], needle.length];
  let total = 0;
  for (let at = 0, last = haystack.length - length; at <= last; at++) {
    if (haystack[at] !== first) continue;
    let k = 1;
    while (k < length && haystack[at + k] === needle[k]) k++;
    if (k < length) continue;
    total++;
    at += length - 1;
  }
  return total;
}

function byTable(haystack: Bytes, table: Bytes) {
  let total = 0;
  for (let at = 0, end = haystack.length; at < end; at++) {
    if (table[haystack[at]] !== 0) total++;
  }
  return total;
}

/** A single byte is passed as a number, as users would. */
const soughtOf = (needle: Bytes) => needle.length === 1 ? needle[0] : needle;

function tableOf(set: Bytes): Bytes {
  return new Uint8Array(256).map((_, byte) => Number(set.includes(byte)));
}

function needleContest(text: string, word: string, tokenize = false): Contest {
  const [haystack, needle] = [encoder.encode(text), encoder.encode(word)];
  const [sought, length] = [soughtOf(needle), needle.length];
  const buffer = Buffer.from(haystack.buffer);
  return {
    ours: tokenize
      ? byTokenizer.bind(null, haystack, needle)
      : byIndexOf.bind(null, haystack, sought, length),
    peers: {
      Buffer: byBuffer.bind(null, buffer, sought, length),
      "decode + indexOf": byDecoding.bind(null, haystack, word),
    },
    limits: glibcCount(haystack, needle),
  };
}

type Rule = keyof typeof NEEDLES;

const inText = (rule: Rule, corpus: Corpus, tokenize = false): Case => ({
  name: `${rule} in ${corpus}`,
  setup() {
    const text = textOf(corpus);
    return needleContest(text, NEEDLES[rule](text), tokenize);
  },
});

/** A text that repeats `unit`, made to defeat a search's guesses about rare bytes. */
const pathological = (name: string, unit: string, needle: string): Case => ({
  name,
  size: 500_000,
  setup: (size) =>
    needleContest(unit.repeat(size / unit.length) + needle, needle),
});

const setInText = (rule: keyof typeof SETS, corpus: Corpus): Case => ({
  name: `${rule} in ${corpus}`,
  setup() {
    const text = textOf(corpus);
    const haystack = encoder.encode(text);
    const set = encoder.encode(SETS[rule](text).join(""));
    return {
      ours: byTokenizer.bind(null, haystack, [...set]),
      limits: { "table loop": byTable.bind(null, haystack, tableOf(set)) },
    };
  },
});

/** A text's first thousand pieces of `size` bytes, and a run that searches each. */
function overPieces(text: string, size: number) {
  const all = encoder.encode(text);
  const pieces = Array.from(
    { length: 1000 },
    (_, i) => Buffer.from(all.buffer, i * size, size),
  );
  return (search: (piece: Buffer<ArrayBuffer>) => number) => () =>
    pieces.map(search);
}

const inPieces = (rule: Rule, corpus: Corpus, size: number): Case => ({
  name: `${rule} in ${size} bytes of ${corpus}`,
  setup() {
    const text = textOf(corpus);
    const needle = encoder.encode(NEEDLES[rule](text));
    const [sought, length] = [soughtOf(needle), needle.length];
    const each = overPieces(text, size);
    return {
      ours: each((piece) => byIndexOf(piece, sought, length)),
      peers: { Buffer: each((piece) => byBuffer(piece, sought, length)) },
      limits: { "plain loop": each((piece) => byLoop(piece, needle)) },
    };
  },
});

const setInPieces: Case = {
  name: "the 3 most common bytes in 64 bytes of English",
  setup() {
    const text = textOf("English");
    const set = encoder.encode(SETS["the 3 most common bytes"](text).join(""));
    const [table, each] = [tableOf(set), overPieces(text, 64)];
    return {
      ours: each((piece) => byIndexOfAny(piece, set)),
      limits: { "table loop": each((piece) => byTable(piece, table)) },
    };
  },
};

const dense = (tokenize: boolean) => [
  inText("the most common word", "English", tokenize),
  inText("the most common byte", "code", tokenize),
  inText("the most common word", "Chinese", tokenize),
];

export const families: Family[] = [
  { id: "dense", title: "Many matches, by Tokenizer", cases: dense(true) },
  {
    id: "repeated",
    title: "Many matches, by repeated indexOf",
    cases: dense(false),
  },
  {
    id: "sparse",
    title: "Rare matches, by indexOf",
    cases: [
      inText("the rarest word", "Russian"),
      inText("the rarest byte", "English"),
      inText("an absent word", "English"),
      inText("the middle 40 characters", "code"),
      pathological("abczdef in a run of z", "z", "abczdef"),
      pathological("qbz in a run of qaz", "qaz", "qbz"),
      pathological("z…zaz in a run of z", "z", `${"z".repeat(40)}az`),
    ],
  },
  {
    id: "sets",
    title: "Sets of bytes, by Tokenizer",
    cases: [
      setInText("the 3 most common bytes", "English"),
      setInText("the 3 rarest bytes", "English"),
      setInText("8 bytes of all frequencies", "code"),
    ],
  },
  {
    id: "small",
    title: "Small haystacks, by indexOf and indexOfAny",
    cases: [
      inPieces("the most common word", "English", 32),
      inPieces("the most common byte", "English", 64),
      inPieces("the rarest word", "code", 600),
      setInPieces,
    ],
  },
  { id: "other", title: "Other searches and comparisons", cases: OTHER_CASES },
];
