import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import {
  byteLength,
  compareIgnoreCase,
  decode,
  duplicate,
  fromCString,
  isLowerCase,
  isUpperCase,
  toBytes,
  toCString,
  toLowerCase,
  toLowerCaseInPlace,
  toUpperCase,
  toUpperCaseInPlace,
} from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  dirtyAllocator,
  holds,
  inEveryMemory,
  upTo,
  utf8,
} from "../support.ts";

const anyText = fc.string({
  unit: fc.constantFrom(..."ab é€😀\ufeff", "\ud800", "\udc00"),
  maxLength: 90,
  size: "max",
});

describe("conversion", () => {
  it("encodes and measures as the platform does", () => {
    holds(
      fc.property(
        fc.oneof(anyText, fc.string({ maxLength: 90, size: "max" })),
        (text) => {
          assertEquals(toBytes(text), utf8(text));
          assertEquals(byteLength(text, utf8(text)), 2 * utf8(text).length);
        },
      ),
    );
  });

  it("decodes any bytes in every kind of memory as the platform does", () => {
    holds(
      fc.property(
        fc.oneof(
          fc.uint8Array(),
          fc.string({ size: "medium" }).map(utf8),
          anyText.map(utf8),
        ),
        (bytes) => {
          const expected = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
            bytes,
          );
          for (const view of Object.values(inEveryMemory(bytes))) {
            assertEquals(
              decode(view),
              expected,
            );
          }
        },
      ),
    );
  });

  it("takes an array from another realm", () => {
    assertEquals(decode(runInNewContext("Uint8Array.of(104, 105)")), "hi");
  });

  it("duplicates a Node Buffer without sharing it", () => {
    const original = Buffer.from("abc");
    duplicate(original)[0] = 0;
    assertEquals(original.toString(), "abc");
  });

  it("reads and writes C strings", () => {
    assertEquals(
      [0, 2, 3, 5].map((start) => decode(fromCString("a\0\0bc", start))),
      ["a", "", "bc", ""],
    );
    assertEquals(
      toCString("é", { allocator: dirtyAllocator() }),
      Uint8Array.of(0xc3, 0xa9, 0),
    );
    assertThrows(() => toCString("a\0b"), RangeError, "index 1");
    assertThrows(() => fromCString("a", 2), RangeError);
  });
});

describe("case", () => {
  it("orders as sstrcasecmp does, by length first, in one expression", () => {
    const order = (a, b) =>
      byteLength(a) - byteLength(b) || compareIgnoreCase(a, b);
    assertEquals(["aa", "B", "é", "a"].sort(order), ["a", "B", "aa", "é"]);
  });

  it("changes ASCII letters and no other byte, at any length and offset", () => {
    const all = Uint8Array.from(upTo(600));
    for (
      const [start, end] of [[60, 125], [0, 600], [1, 354], [2, 355], [3, 326]]
    ) {
      const bytes = all.subarray(start, end);
      const latin1 = Buffer.from(bytes).toString("latin1");
      const expect = (pattern, change) =>
        new Uint8Array(Buffer.from(latin1.replace(pattern, change), "latin1"));
      const lower = expect(/[A-Z]/g, (c) => c.toLowerCase());
      const upper = expect(/[a-z]/g, (c) => c.toUpperCase());
      assertEquals([toLowerCase(bytes), toUpperCase(bytes)], [lower, upper]);
      assertEquals(
        new Uint8Array(toLowerCaseInPlace(inEveryMemory(bytes).offset)),
        lower,
      );
      assertEquals(
        new Uint8Array(toUpperCaseInPlace(inEveryMemory(bytes).shared)),
        upper,
      );
    }
  });

  it("tests bytes and strings", () => {
    assertEquals(
      String.fromCharCode(...upTo(256).filter((b) => isLowerCase(b))),
      "abcdefghijklmnopqrstuvwxyz",
    );
    assertEquals(
      String.fromCharCode(...upTo(256).filter((b) => isUpperCase(b))),
      "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    );
    assertEquals([0x40, 0x41, 0x5a, 0x61, 0xc9].map((b) => toLowerCase(b)), [
      0x40,
      0x61,
      0x7a,
      0x61,
      0xc9,
    ]);
    assertEquals([0x41, 0x61, 0x7a, 0x7b].map((b) => toUpperCase(b)), [
      0x41,
      0x41,
      0x5a,
      0x7b,
    ]);
    assertEquals(["", "a1É", "aB", "B1"].map(isLowerCase), [
      true,
      true,
      false,
      false,
    ]);
    assertEquals(["", "a1É", "aB", "B1"].map(isUpperCase), [
      true,
      false,
      false,
      true,
    ]);
    assertThrows(() => toLowerCaseInPlace("text"), TypeError);
    assertThrows(() => isLowerCase(256), RangeError, ": a byte must be");
  });
});
