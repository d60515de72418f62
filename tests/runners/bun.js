import { expect, test } from "bun:test";
import { testMatchers } from "./matchers.js";

/** Bun's failures are plain errors, known by their message. */
const passes = (assertion) => (a, b) => {
  try {
    assertion(a, b);
    return true;
  } catch (error) {
    if (error.message.startsWith("expect(")) return false;
    throw error;
  }
};

testMatchers(test, expect, ["toEqual", "toStrictEqual"], [], passes);
