// The matchers that Jest, Vitest and Bun share.

import { checkComparison, passes } from "./contract.js";
import { DIFFERENT } from "./samples.js";

const TIMEOUT = 120_000;

/** Registers a test of each matcher named. `strict` is as for `checkComparison`. */
export function testMatchers(
  test,
  expect,
  matchers,
  strict,
  asComparison = passes,
) {
  for (const matcher of matchers) {
    const equal = asComparison((a, b) => expect(a)[matcher](b));
    test(matcher, () => checkComparison(equal, strict), TIMEOUT);
  }
  test("toContain", () => {
    for (const [make] of Object.values(DIFFERENT)) {
      const sample = make();
      expect([sample]).toContain(sample);
    }
  });
}
