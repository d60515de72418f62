// The platform's encoder and decoder can stop short without an error.

import { ByteBuffer } from "@plinth/core/io";
import {
  ByteString,
  decode,
  sprintf,
  StringBuilder,
} from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { writeUtf8 } from "../../internal/utf8.ts";
import { inEveryMemory, upTo, utf8 } from "../support.ts";

/** Runs `body` with a method replaced by what `wrap` makes of it. */
function withMethod(prototype, name, wrap, body) {
  const original = prototype[name];
  prototype[name] = wrap(original);
  try {
    body();
  } finally {
    prototype[name] = original;
  }
}

const CHARACTERS = ["x", "é", "Ж", "€", "😀", "\ud800"];

function* texts(lengths) {
  for (const length of lengths) {
    for (const filler of CHARACTERS) {
      for (const last of CHARACTERS) yield filler.repeat(length) + last;
    }
  }
}

function checkEveryFit(text) {
  const whole = utf8(text);
  let total = 0;
  const ends = [0, ...[...text].map((c) => total += utf8(c).length)];
  for (const room of upTo(8).map((n) => Math.max(whole.length + 1 - n, 0))) {
    const { offset, shared } = inEveryMemory(new Uint8Array(2 + room).fill(1));
    const fits = ends.findLast((end) => end <= room);
    const expected = new Uint8Array(2 + room).fill(1);
    expected.set(whole.subarray(0, fits), 2);
    for (const target of [offset, shared]) {
      assertEquals(writeUtf8(text, target, 2), fits, text);
      assertEquals(target.join(), expected.join(), text);
    }
  }
}

describe("encoding", () => {
  it("fills a builder to its last byte", () => {
    for (const text of texts([...upTo(70), 127, 255, 256, 1000])) {
      for (const capacity of [0, utf8(text).length]) {
        assertEquals(
          new StringBuilder({ capacity }).append(text).bytes(),
          utf8(text),
        );
      }
    }
  });

  it("writes every whole character that fits, and nothing else", () => {
    for (const text of texts([0, 1, 31, 62, 100])) checkEveryFit(text);
  });

  it("does so when encodeInto stops early, or writes nothing", () => {
    for (const share of [0, 0.5, 0.9]) {
      const stopEarly = (original) =>
        function (text, room) {
          return original.call(
            this,
            text,
            room.subarray(0, room.length * share),
          );
        };
      withMethod(TextEncoder.prototype, "encodeInto", stopEarly, () => {
        for (const text of texts([0, 3, 70])) checkEveryFit(text);
      });
    }
  });

  // Pages that are never touched cost no memory.
  it("writes into more than 2 GiB", () => {
    const text = "né".repeat(50);
    const capacity = 2 ** 31 + 64;
    const buffer = new ByteBuffer({ capacity });
    assertEquals([buffer.writeString(text), buffer.toString()], [150, text]);
    assertEquals(new StringBuilder({ capacity }).append(text).toString(), text);
  });
});

describe("decoding", () => {
  it("refuses 2^31 bytes", () => {
    const bytes = new Uint8Array(2 ** 31);
    const uses = [
      decode,
      (b) => sprintf("%s", b),
      (b) => `${ByteString.borrow(b)}`,
    ];
    for (const use of uses) {
      assertThrows(() => use(bytes), RangeError, "2147483648 bytes");
    }
  });

  it("gives a RangeError when the decoder stops short or fails", () => {
    const fail = () => {
      throw new Error("too long");
    };
    for (const standIn of [() => "", () => "a".repeat(33), fail]) {
      withMethod(TextDecoder.prototype, "decode", () => standIn, () => {
        assertThrows(
          () => decode(new Uint8Array(100)),
          RangeError,
          "100 bytes",
        );
      });
    }
  });

  it("accepts the least text that bytes can give", () => {
    assertEquals(decode("€".repeat(20)).length, 20);
    const cutShort = upTo(20).flatMap(() => [0xf0, 0x9f, 0x98]);
    assertEquals(decode(Uint8Array.from(cutShort)), "\ufffd".repeat(20));
  });
});
