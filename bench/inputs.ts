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

/** The most common English words, and its letters repeated by frequency. */
const COMMON =
  "the of and to a in is that it was for on are as with his they at be this from have or by one had not but what all were when we there can an your which their said";
const LETTERS =
  "eeeeeeeeeeeetttttttttaaaaaaaaooooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddllllcccuuummwwffggyyppbvkjxqz";

/**
 * `count` words drawn by Zipf's law from a vocabulary of 50,000: the common words,
 * then made-up ones with English letter frequencies.
 */
export function words(count: number): string[] {
  const next = random();
  const vocabulary = COMMON.split(" ");
  const letter = () => LETTERS[next() % LETTERS.length];
  while (vocabulary.length < 50_000) {
    vocabulary.push(Array.from({ length: 3 + next() % 8 }, letter).join(""));
  }
  const rank = () => Math.floor(vocabulary.length ** (next() / 2 ** 32)) - 1;
  return Array.from({ length: count }, () => vocabulary[rank()]);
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
