import { expect, test } from "@jest/globals";
import { testMatchers } from "./matchers.js";

testMatchers(test, expect, ["toEqual", "toStrictEqual", "toMatchObject"], [
  "another order",
]);
