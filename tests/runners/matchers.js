// The matchers that Jest, Vitest and Bun share.

import { checkComparison, passes } from "./contract.js";
import { DIFFERENT } from "./samples.js";

const TIMEOUT = 120_000;

/** Registers a test of each matcher in `strict`, which is as for `checkComparison`. */
export function testMatchers(test, expect, strict, asComparison = passes) {
  for (const [matcher, kinds] of Object.entries(strict)) {
    const equal = asComparison((a, b) => expect(a)[matcher](b));
    test(matcher, () => checkComparison(equal, kinds), TIMEOUT);
  }
  test("toContain", () => {
    for (const [make] of Object.values(DIFFERENT)) {
      const sample = make();
      expect([sample]).toContain(sample);
    }
  });
}
