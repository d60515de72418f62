import { expect, test } from "vitest";
import { testMatchers } from "./matchers.js";

testMatchers(test, expect, ["toEqual", "toStrictEqual", "toMatchObject"], [
  "another order",
]);
