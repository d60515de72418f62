/** @jest-environment jsdom */

import { TextDecoder, TextEncoder } from "node:util";
import { expect, test } from "@jest/globals";

// What docs/testing.md puts in a setup file.
Object.assign(globalThis, { TextDecoder, TextEncoder });
const { ByteBuffer, readAll, sprintf } = await import("@plinth/core");

test("converts text once it has the codecs", () => {
  const text = "€".repeat(100);
  expect(sprintf("%s", new ByteBuffer().writeBytes(text).bytes())).toBe(text);
});

test("reads jsdom's Blob, or says what it lacks", async () => {
  const outcome = await readAll(new Blob(["a"])).then(String, String);
  expect(outcome).toMatch(/^97$|stream/);
});
