// What every comparison owes: different contents never pass, and nothing crashes.
// Equal contents pass too, except where docs/testing.md says that they do not.

import { ALIKE, DIFFERENT, DISPOSED, LARGE } from "./samples.js";

/** Turns an assertion into a comparison. Any error but its own is a crash. */
export function passes(assertion) {
  return (a, b) => {
    try {
      assertion(a, b);
      return true;
    } catch (error) {
      if (error.name === "AssertionError" || error.matcherResult) return false;
      throw error;
    }
  };
}

function* verdictsOf(equal) {
  const judge = (a, b) => {
    try {
      return equal(a, b) ? "equal" : "unequal";
    } catch (error) {
      return `crash: ${error}`;
    }
  };
  for (const [kind, makers] of Object.entries({ ...DIFFERENT, ...LARGE })) {
    for (const [i, first] of makers.entries()) {
      for (const [j, second] of makers.entries()) {
        if (kind in LARGE && i > 0) continue;
        const verdict = judge(first(), second());
        yield i === j
          ? [kind, verdict, "equal"]
          : [`${kind} ${i} and ${j}`, verdict, "unequal"];
      }
    }
  }
  for (const [kind, pairs] of Object.entries(ALIKE)) {
    for (const pair of pairs) yield [kind, judge(...pair), "equal"];
  }
  for (const make of DISPOSED) {
    const verdict = judge(make(), make());
    if (verdict.startsWith("crash")) {
      yield [`disposed ${make()[Symbol.toStringTag]}`, verdict, "a verdict"];
    }
  }
}

/**
 * Holds the comparison `equal` to the contract. `strict` names exactly the kinds
 * of samples that it calls unequal despite their contents.
 */
export function checkComparison(equal, strict = []) {
  const wrong = new Set();
  for (const [kind, verdict, right] of verdictsOf(equal)) {
    if (verdict !== right) wrong.add(`${kind}: ${verdict}`);
  }
  const unmet = strict.filter((kind) => !wrong.delete(`${kind}: unequal`));
  const problems = [
    ...wrong,
    ...unmet.map((kind) => `${kind}: equal after all`),
  ];
  if (problems.length > 0) {
    throw new Error(`Wrong verdicts: ${problems.join("; ")}`);
  }
}
