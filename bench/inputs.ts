// Seeded inputs, the same on every run and runtime.

/** A generator of unsigned 32-bit integers (xorshift32). */
export function random(seed = 0x2545f491): () => number {
  let state = seed;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** A script: its most common words, and its letters repeated by frequency. */
export interface Language {
  common: string;
  letters: string;
}

export const ENGLISH: Language = {
  common:
    "the of and to a in is that it was for on are as with his they at be this from have or by one had not but what all were when we there can an your which their said",
  letters:
    "eeeeeeeeeeeetttttttttaaaaaaaaooooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddllllcccuuummwwffggyyppbvkjxqz",
};

export const RUSSIAN: Language = {
  common:
    "и в не на я быть он с что а по это она этот к но они мы как из у который то за свой весь год от так о для ты же все",
  letters:
    "оооооооооооееееееееааааааааииииииинннннннттттттсссссрррррввввллллкккмммдддпппуууяяыыььгзбчйхжшюцщэф",
};

/**
 * `count` words drawn by Zipf's law from a vocabulary of 50,000: the language's
 * common words, then made-up ones with its letter frequencies.
 */
export function words(count: number, language = ENGLISH): string[] {
  const next = random();
  const vocabulary = language.common.split(" ");
  const letter = () => language.letters[next() % language.letters.length];
  while (vocabulary.length < 50_000) {
    vocabulary.push(Array.from({ length: 3 + next() % 8 }, letter).join(""));
  }
  const rank = () => Math.floor(vocabulary.length ** (next() / 2 ** 32)) - 1;
  return Array.from({ length: count }, () => vocabulary[rank()]);
}

/** The UTF-8 of `count` words, twelve to a line. */
export function prose(
  count: number,
  language = ENGLISH,
): Uint8Array<ArrayBuffer> {
  const text = words(count, language)
    .map((word, i) => word + (i % 12 === 11 ? ".\n" : " "));
  return new TextEncoder().encode(text.join(""));
}

/** `size` bytes without a pattern. */
export function noise(size: number): Uint8Array<ArrayBuffer> {
  const next = random();
  return new Uint8Array(size).map(() => next() >>> 24);
}

/** The items in another order. */
export function shuffled<T>(items: readonly T[]): T[] {
  const next = random(7);
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = next() % (i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

const CHUNK = 65_536;

/** Copies of the chunks in which a file or a socket would deliver `data`. */
export function inChunks(data: Uint8Array): Uint8Array[] {
  return Array.from(
    { length: Math.ceil(data.length / CHUNK) },
    (_, i) => new Uint8Array(data.subarray(i * CHUNK, (i + 1) * CHUNK)),
  );
}
