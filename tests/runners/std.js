// The real @std packages. A first run, with --update, stores the snapshots.

import { assertEquals, AssertionError, assertRejects } from "@std/assert";
import { assertSnapshot } from "@std/testing/snapshot";
import { checkComparison, passes } from "./contract.js";
import { DIFFERENT, DISPOSED } from "./samples.js";

const storing = Deno.args.includes("--update");

Deno.test(
  "assertEquals",
  { ignore: storing },
  () =>
    checkComparison(passes(assertEquals), [
      "another position",
      "another capacity",
      "a getter that throws",
      "a wide Tree",
      "a deep Tree",
      "a wide tree's root",
    ]),
);

Deno.test("assertSnapshot", async (t) => {
  for (const [kind, makers] of Object.entries({ ...DIFFERENT, DISPOSED })) {
    for (const [i, stored] of makers.entries()) {
      for (const [j, later] of makers.entries()) {
        const options = { name: `${kind} ${i} and ${j}` };
        const check = () =>
          assertSnapshot(t, storing ? stored() : later(), options);
        if (storing || i === j) await check();
        else {await assertRejects(
            check,
            AssertionError,
            "does not match",
            options.name,
          );}
      }
    }
  }
});
