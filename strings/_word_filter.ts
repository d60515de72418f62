// A filter that is about as choosy as three or four probes, for the price of two.
//
// The kernel reads two 16-bit words, A and B, at every second position only. Of a
// match it then sees either the two words that start at `wordA` and `wordB`, or
// the two that start a byte earlier. `factor` is chosen so that both pairs give
// the same `A * factor + B` modulo 2^16, so one comparison finds either.

/** Where the words start in the needle, and `factor` below the sum in `hash`. */
export interface WordFilter {
  readonly wordA: number;
  readonly wordB: number;
  readonly hash: number;
}

/** Tells the kernel to use the probes alone. */
export const NO_WORD_FILTER: WordFilter = { wordA: 0, wordB: 0, hash: 0 };

/** For when any factor would do: one whose bits are well mixed. */
const ANY_FACTOR = 0x9e37;

function wordAt(needle: Uint8Array, at: number): number {
  return needle[at] | needle[at + 1] << 8;
}

/** The `x` for which `odd * x` is 1 modulo 2^16, by Newton's method. */
function inverse(odd: number): number {
  let x = odd;
  for (let i = 0; i < 3; i++) x = Math.imul(x, 2 - Math.imul(odd, x));
  return x;
}

/** The filter on the words at two offsets, neither the needle's first nor its last. */
export function wordFilter(
  needle: Uint8Array,
  wordA: number,
  wordB: number,
): WordFilter {
  const riseA = wordAt(needle, wordA) - wordAt(needle, wordA - 1);
  const fallB = wordAt(needle, wordB - 1) - wordAt(needle, wordB);
  // `riseA * factor = fallB` can be solved unless 2 divides `riseA` more often.
  const power = (riseA | fallB) & -(riseA | fallB);
  if (power !== 0 && (riseA & power) === 0) {
    return wordFilter(needle, wordB, wordA);
  }
  const factor = power === 0
    ? ANY_FACTOR
    : Math.imul(fallB / power, inverse(riseA / power)) & 0xffff;
  const sum = Math.imul(wordAt(needle, wordA), factor) + wordAt(needle, wordB);
  return { wordA, wordB, hash: factor | sum << 16 };
}
