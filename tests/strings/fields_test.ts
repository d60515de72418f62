// The members of Tokenizer that read the current token where it lies.

import { Buffer } from "node:buffer";
import {
  ByteString,
  decode,
  equals,
  parseDouble,
  parseInteger,
  Tokenizer,
} from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  detachedBytes,
  growingHeap,
  holds,
  needsWasm,
  readCases,
  utf8,
} from "../support.ts";

function outcome(read) {
  try {
    return read();
  } catch (error) {
    return String(error);
  }
}

/** A tokenizer on `text`, between delimiters that would read as digits. */
function fieldOf(text) {
  const tokens = new Tokenizer(`x1|1${text}1|1y`, "1|1");
  assert(tokens.advance() && tokens.advance());
  return tokens;
}

function rest(tokens) {
  const fields = [];
  while (tokens.advance()) fields.push([tokens.text(), tokens.delimiter]);
  return fields;
}

describe("reading fields", () => {
  it("gives what parseInteger and parseDouble give, errors included", () => {
    for (const { text, base } of readCases("strtol.jsonl")) {
      assertEquals(
        outcome(() => fieldOf(text).integer(base)),
        outcome(() => parseInteger(text, base)),
      );
    }
    for (const { text } of readCases("strtod.jsonl")) {
      assertEquals(
        outcome(() => fieldOf(text).double()),
        outcome(() => parseDouble(text)),
      );
    }
    assertEquals(fieldOf("010").integer(), 10);
  });

  it("gives what decode and equals give", () => {
    const text = fc.string({
      unit: fc.constantFrom(..."aéÃ©😀", "\ud800", "\ufffd"),
      maxLength: 2,
    });
    holds(
      fc.property(text, text, (a, b) => {
        const field = fieldOf(a);
        assertEquals(field.text(), decode(a));
        assertEquals(field.bytes(), utf8(a));
        for (const other of [a, b, a + "1", utf8(b), ByteString.borrow(a)]) {
          assertEquals(field.equals(other), equals(a, other));
        }
      }),
      1000,
    );
    const latin1 = new Tokenizer(Uint8Array.of(0xe9), ",");
    assertEquals([latin1.advance(), latin1.equals("é")], [true, false]);
  });

  it("says which delimiter ended each token", () => {
    assertEquals(new Tokenizer("a,b", ",").delimiter, -1);
    assertEquals(rest(new Tokenizer("a\nb;c;", [";", "\n", ";"])), [
      ["a", 1],
      ["b", 0],
      ["c", 0],
      ["", -1],
    ]);
    assertEquals(rest(new Tokenizer("a\rb\r\nc", ["\r", "\r\n"])), [["a", 0], [
      "b",
      1,
    ], ["c", -1]]);
    assertEquals(
      rest(new Tokenizer(",a;,b,c", [",", ";"], { skipEmpty: true, limit: 2 })),
      [["a", 1], ["b,c", -1]],
    );
  });

  it("starts again on a new input, with the same options", () => {
    const tokens = new Tokenizer("x,".repeat(500), [",", "; "], { limit: 3 });
    tokens.advance();
    assert(tokens.reset("a; b,c,d") === tokens);
    assertEquals([tokens.start, tokens.end, tokens.delimiter], [0, 0, -1]);
    assertEquals(rest(tokens), [["a", 1], ["b", 0], ["c,d", -1]]);
    assertEquals(rest(tokens.reset("")), [["", -1]]);
  });

  it("sees new contents in the same array after a reset", () => {
    for (const delimiter of [",", "-".repeat(30)]) {
      const bytes = new Uint8Array(4000);
      const tokens = new Tokenizer(bytes, delimiter);
      for (const at of [3000, 2990, 10]) {
        bytes.fill(0).set(utf8(delimiter), at);
        tokens.reset(bytes).advance();
        assertEquals(tokens.end, at);
      }
    }
  });

  it("stays where it was when a reset is refused", () => {
    const tokens = new Tokenizer("a,b", ",");
    tokens.advance();
    assertThrows(() => tokens.reset(detachedBytes()), TypeError, "detached");
    assertEquals([tokens.text(), rest(tokens)], ["a", [["b", -1]]]);
  });

  it("keeps its delimiters apart from the caller's", () => {
    const delimiter = Buffer.from("--");
    const tokens = new Tokenizer("a--b", delimiter);
    delimiter.fill(0);
    assertEquals(rest(tokens), [["a", 0], ["b", -1]]);
  });

  it("reads a token after its memory has grown", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const block = heap.alloc(5);
    block.set(utf8("12,ab"));
    const tokens = new Tokenizer(block, [";", ","]);
    tokens.advance();
    const reads = [
      () => tokens.integer(),
      () => tokens.double(),
      () => tokens.text(),
      () => tokens.equals("12"),
      () => tokens.delimiter,
      () => tokens.bytes().length,
    ];
    assertEquals(reads.map((read) => memory.grow(1) && read()), [
      12,
      12,
      "12",
      true,
      1,
      2,
    ]);
  });

  it("compares tokenizers by their input, delimiters and place", () => {
    const advanced = new Tokenizer("a,b", ",");
    assertEquals(advanced, new Tokenizer(Buffer.from("a,b"), [0x2c]));
    assertNotEquals(advanced, new Tokenizer("a,c", ","));
    assertNotEquals(advanced, new Tokenizer("a,b", ";"));
    advanced.advance();
    assertNotEquals(advanced, new Tokenizer("a,b", ","));
  });
});
