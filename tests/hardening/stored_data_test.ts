// What release 0.1.0 wrote, which every later release must read and write alike.

import { Buffer } from "node:buffer";
import {
  BitSet,
  ByteBuffer,
  hashBytes,
  murmur2,
  parseProperties,
  stringifyProperties,
} from "@plinth/core";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";

describe("data stored by release 0.1.0", () => {
  it("in a ByteBuffer's encodings", () => {
    const stored = Buffer.from(
      "cafefeffffff80000000000000053fc000009a9999999999b9bfffffffffffffff0fd704ffffffffffffffffff01ffffffffffffffffff014bc3b66c6e",
      "hex",
    );
    const fields = [
      ["Uint16", 0xcafe],
      ["Int32", -2, true],
      ["BigUint64", 2n ** 63n + 5n],
      ["Float32", 1.5],
      ["Float64", -0.1, true],
      ["Varint", 2 ** 53 - 1],
      ["Zigzag", -300],
      ["BigVarint", 2n ** 64n - 1n],
      ["BigZigzag", -(2n ** 63n)],
      ["String", "Köln"],
    ];
    const [input, output] = [ByteBuffer.wrap(stored), new ByteBuffer()];
    for (const [type, value, littleEndian] of fields) {
      assertEquals(input[`read${type}`](littleEndian), value);
      output[`write${type}`](value, littleEndian);
    }
    assertEquals([...output.bytes()], [...stored]);
  });

  it("as properties", () => {
    const stored = "a\\ key\\:=\\ \\u00E9\\n\\uD83D\\uDE00\\\\\n";
    const entries = [["a key:", " é\n😀\\"]];
    assertEquals([...parseProperties(stored)], entries);
    assertEquals(stringifyProperties(entries), stored);
  });

  it("as a BitSet's words", () => {
    const stored = Uint32Array.from([2147483649, 2, 2147483648]);
    assertEquals(BitSet.wrap(stored).toArray(), [0, 31, 33, 95]);
  });

  it("as hashes", () => {
    const text = "The quick brown fox, über 😀";
    assertEquals([
      hashBytes(text),
      hashBytes(text, 7),
      murmur2(text),
      murmur2(text, 7),
    ], [1757679706, 25735049, 3130904535, 2583952153]);
  });
});
