// What a string argument costs: each case makes one call on many different strings.
// Its limit is the same call on their bytes, encoded beforehand.

import { BytesMap } from "@plinth/core/collections";
import {
  type BytesLike,
  crc32,
  equals,
  indexOf,
  parseDouble,
} from "@plinth/core/strings";
import { type Corpus, textOf } from "../corpora.ts";
import type { Case, Family } from "../family.ts";
import { random } from "../inputs.ts";
import { NEEDLES } from "../needles.ts";

const COUNT = 2000;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** Pieces of a text, of `min` to `max` characters. */
function pieces(corpus: Corpus, min: number, max: number): string[] {
  const [text, next] = [textOf(corpus), random()];
  return Array.from({ length: COUNT }, () => {
    const start = next() % (text.length - max);
    return text.slice(start, start + min + next() % (max - min + 1));
  });
}

type Call = (argument: BytesLike, index: number) => unknown;

function calling(
  name: string,
  inputs: () => string[],
  callOf: (bytes: Uint8Array[]) => Call,
): Case {
  return {
    name,
    setup() {
      const bytes = inputs().map((text) => encoder.encode(text));
      // Decoded one by one, as fields and messages are, and not slices of one string.
      const strings = bytes.map((each) => decoder.decode(each));
      const call = callOf(bytes.map((each) => each.slice()));
      return {
        ours: () => strings.map(call),
        limits: { "the same call on bytes": () => bytes.map(call) },
      };
    },
  };
}

function lookUp(keys: Uint8Array[]): Call {
  const map = new BytesMap(keys.map((key, i) => [key, i]));
  return (key) => map.get(key);
}

function search(corpus: Corpus): Call {
  const word = encoder.encode(NEEDLES["the most common word"](textOf(corpus)));
  return (haystack) => indexOf(haystack, word);
}

function decimals(): string[] {
  const next = random();
  return Array.from({ length: COUNT }, () => (next() / 1e5).toFixed(3));
}

export const families: Family[] = [{
  id: "arguments",
  title: "A string argument of 5 to 200 characters",
  cases: [
    calling(
      "equals, 5 to 20 characters of code",
      () => pieces("code", 5, 20),
      // Every other pair is equal.
      (fields) => (text, i) => equals(fields[i & ~1], text),
    ),
    calling(
      "BytesMap.get, 5 to 40 characters of English",
      () => pieces("English", 5, 40),
      lookUp,
    ),
    calling("parseDouble, decimals", decimals, () => (s) => parseDouble(s)),
    calling(
      "crc32, 20 to 200 characters of English",
      () => pieces("English", 20, 200),
      () => (s) => crc32(s),
    ),
    calling(
      "indexOf, in 40 to 200 characters of code",
      () => pieces("code", 40, 200),
      () => search("code"),
    ),
    calling(
      "indexOf, in 5 to 100 characters of Russian",
      () => pieces("Russian", 5, 100),
      () => search("Russian"),
    ),
  ],
}];
