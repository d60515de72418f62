// Short text is converted by the library's own loops. The platform judges them.

import { decode, StringBuilder, toBytes } from "@plinth/core/strings";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { decodeUtf8, utf8Length, writeUtf8 } from "../../internal/utf8.ts";
import { holds, inEveryMemory, upTo, utf8 } from "../support.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The bytes on each side of every boundary in Unicode's table of well-formed UTF-8. */
// deno-fmt-ignore
const EDGE_BYTES = [
  0x00, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf,
  0xe0, 0xe1, 0xec, 0xed, 0xee, 0xef, 0xf0, 0xf1, 0xf3, 0xf4, 0xf5, 0xf8, 0xff,
];
// deno-fmt-ignore
const EDGE_UNITS = [
  0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000,
  0xfeff, 0xfffd, 0xffff,
];

const unit = fc.oneof(
  fc.nat(0x7f),
  fc.nat(0xffff),
  fc.constantFrom(...EDGE_UNITS),
);
const anyText = fc.array(unit, { maxLength: 70, size: "max" })
  .map((units) => String.fromCharCode(...units));

/** Valid text, with up to two bytes replaced. */
const nearlyText = fc.tuple(
  fc.string({
    unit: fc.oneof(
      fc.constant("a"),
      fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    ),
    maxLength: 44,
    size: "max",
  }),
  fc.array(fc.tuple(fc.nat(60), fc.constantFrom(...EDGE_BYTES)), {
    maxLength: 2,
  }),
).map(([text, changes]) => {
  const bytes = utf8(text);
  for (const [at, byte] of changes) bytes[at] = byte;
  return bytes;
});

/** Makes `view` throw when it is asked for its buffer or a view. */
function withoutViews(view) {
  for (const name of ["buffer", "subarray"]) {
    Object.defineProperty(view, name, {
      get() {
        throw new Error(`${name} was read`);
      },
    });
  }
  return view;
}

describe("short text", () => {
  it("decodes any range as TextDecoder does", () => {
    holds(
      fc.property(nearlyText, fc.nat(5), fc.nat(5), (bytes, head, tail) => {
        const start = Math.min(head, bytes.length);
        const end = Math.max(bytes.length - tail, start);
        assertEquals(
          decodeUtf8(bytes, start, end),
          decoder.decode(bytes.subarray(start, end)),
        );
        assertEquals(decode(bytes), decoder.decode(bytes));
      }),
      3000,
    );
  });

  it("decodes each length from every kind of memory, and keeps a byte order mark", () => {
    for (const length of upTo(110)) {
      const text = `\ufeff${"x".repeat(length)}é`;
      for (const view of Object.values(inEveryMemory(utf8(`a${text}b`)))) {
        assertEquals(decodeUtf8(view, 1, view.length - 1), text);
      }
    }
  });

  it("decodes every sequence of up to four boundary bytes as TextDecoder does", () => {
    const check = (...sequence) => {
      const bytes = Uint8Array.from(sequence);
      if (decode(bytes) !== decoder.decode(bytes)) {
        assertEquals(decode(bytes), decoder.decode(bytes), `${sequence}`);
      }
      if (
        sequence.length === 4 || sequence.length === 3 && sequence[0] < 0xf0
      ) return;
      for (const byte of EDGE_BYTES) check(...sequence, byte);
    };
    check();
  });

  it("takes every code point there and back", () => {
    for (let first = 0; first < 0x110000; first += 8) {
      const text = String.fromCodePoint(...upTo(8).map((i) => first + i));
      const [ours, theirs] = [toBytes(text), utf8(text)];
      const same = ours.length === theirs.length &&
        ours.every((byte, i) => byte === theirs[i]);
      if (!same || decode(theirs) !== decoder.decode(theirs)) {
        assertEquals([ours, decode(theirs)], [theirs, decoder.decode(theirs)]);
      }
    }
  });

  it("encodes as TextEncoder does, lone surrogates too", () => {
    holds(
      fc.property(anyText, (text) => {
        const expected = utf8(text);
        assertEquals(toBytes(text), expected);
        assertEquals(utf8Length(text), expected.length);
        assertEquals(new StringBuilder().append(text).bytes(), expected);
      }),
      1000,
    );
  });

  it("writes the whole characters that fit before the end, and no other byte", () => {
    holds(
      fc.property(
        anyText,
        fc.nat(3),
        fc.integer({ min: -6, max: 2 }),
        (text, offset, slack) => {
          const whole = utf8(text);
          const room = Math.max(whole.length + slack, 0);
          let fits = Math.min(room, whole.length);
          while (whole[fits] >> 6 === 2) fits--;
          const target = new Uint8Array(offset + room + 8).fill(0xff);
          const expected = target.slice();
          expected.set(whole.subarray(0, fits), offset);
          assertEquals(writeUtf8(text, target, offset, offset + room), fits);
          assertEquals(target, expected);
        },
      ),
      1000,
    );
  });

  it("needs no view or buffer of the array, in any script", () => {
    for (const text of ["", "a", "word", "né", "слово", "東京", "a😀"]) {
      const { length } = utf8(text);
      const bytes = withoutViews(new Uint8Array(3 + length));
      assertEquals(writeUtf8(text, bytes, 3), length);
      assertEquals(decodeUtf8(bytes, 3, 3 + length), text);
    }
  });
});
