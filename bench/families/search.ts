// Every contestant visits each match in a real text, and gives their number. They
// are bound functions: V8 would inline a loop into an arrow function at its middle
// tier, where the table loop takes more than twice as long.

import { Buffer } from "node:buffer";
import { indexOf, indexOfAny, Tokenizer } from "@plinth/core/strings";
import { corpus, HAS_CORPORA } from "../corpora.ts";
import type { Case, Contest, Family } from "../family.ts";
import { glibcCount } from "../glibc.ts";
import { OTHER_CASES, plainIndexOf } from "./search_other.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** A line of search.jsonl. */
interface Search {
  name: string;
  family: string;
  file: string;
  needle?: string;
  anyOf?: string;
}

const SEARCHES: Search[] = HAS_CORPORA
  ? new TextDecoder().decode(corpus("search.jsonl")).trim().split("\n")
    .map((line) => JSON.parse(line))
  : [];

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

function byByteLoop(haystack: Bytes, byte: number) {
  let total = 0;
  for (let at = 0, end = haystack.length; at < end; at++) {
    if (haystack[at] === byte) total++;
  }
  return total;
}

function byNeedleLoop(haystack: Bytes, needle: Bytes) {
  let total = 0;
  for (
    let at = 0;
    (at = plainIndexOf(haystack, needle, at, 1)) >= 0;
    at += needle.length
  ) total++;
  return total;
}

function byTable(haystack: Bytes, table: Bytes) {
  let total = 0;
  for (let at = 0, end = haystack.length; at < end; at++) {
    if (table[haystack[at]] !== 0) total++;
  }
  return total;
}

/** A search for one needle. A single byte is passed as a number, as users would. */
function needleContest(
  haystack: Bytes,
  needle: Bytes,
  tokenize: boolean,
): Contest {
  const buffer = Buffer.from(haystack.buffer);
  const { length } = needle;
  const sought = length === 1 ? needle[0] : needle;
  const contest: Contest = {
    ours: tokenize
      ? byTokenizer.bind(null, haystack, needle)
      : byIndexOf.bind(null, haystack, sought, length),
    peers: { Buffer: byBuffer.bind(null, buffer, sought, length) },
  };
  if (haystack.length > 4096) contest.references = glibcCount(haystack, needle);
  else {
    contest.peers["plain loop"] = length === 1
      ? byByteLoop.bind(null, haystack, needle[0])
      : byNeedleLoop.bind(null, haystack, needle);
  }
  return contest;
}

function setContest(haystack: Bytes, set: Bytes, tokenize: boolean): Contest {
  const table = new Uint8Array(256);
  for (const byte of set) table[byte] = 1;
  const delimiters = [...set];
  return {
    ours: tokenize
      ? byTokenizer.bind(null, haystack, delimiters)
      : byIndexOfAny.bind(null, haystack, set),
    peers: { "table loop": byTable.bind(null, haystack, table) },
  };
}

function casesOf(family: string, tokenize: boolean): Case[] {
  return SEARCHES.filter((search) => search.family === family).map((
    search,
  ) => ({
    name: search.name.replace(/^\w+\//, ""),
    setup() {
      const sought = new TextEncoder().encode(search.needle ?? search.anyOf);
      const contest = search.anyOf === undefined ? needleContest : setContest;
      return contest(corpus(search.file), sought, tokenize);
    },
  }));
}

export const families: Family[] = [
  {
    id: "dense",
    title: "Many matches, by Tokenizer",
    cases: casesOf("dense", true),
  },
  {
    id: "sets",
    title: "Sets of bytes, by Tokenizer",
    cases: casesOf("sets", true),
  },
  {
    id: "repeated",
    title: "Many matches, by repeated indexOf",
    cases: casesOf("dense", false),
  },
  {
    id: "sparse",
    title: "Rare matches, by indexOf",
    cases: casesOf("sparse", false),
  },
  {
    id: "small",
    title: "Small haystacks, by indexOf and indexOfAny",
    cases: casesOf("small", false),
  },
  { id: "other", title: "Other searches and comparisons", cases: OTHER_CASES },
];
