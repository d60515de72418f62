import { Buffer } from "node:buffer";
import { deflateSync, gzipSync } from "node:zlib";
import { adler32, crc32, crc32c } from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inEveryMemory, randomInts, upTo, utf8 } from "../support.ts";

/** The checksum that zlib puts `back` bytes before the end of a stream. */
const trailer = (stream, back) => Buffer.from(stream).subarray(-back);

/** CRC-32C by long division, one bit at a time. */
function dividedCrc32c(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc ^ byte >> bit) & 1 ? crc >>> 1 ^ 0x82f63b78 : crc >>> 1;
    }
  }
  return ~crc >>> 0;
}

const JUDGED = [
  [crc32, (bytes) => trailer(gzipSync(bytes, { level: 0 }), 8).readUInt32LE()],
  [
    adler32,
    (bytes) => trailer(deflateSync(bytes, { level: 0 }), 4).readUInt32BE(),
  ],
  [crc32c, dividedCrc32c],
];

describe("checksums", () => {
  it("give the published check values", () => {
    assertEquals(
      [crc32, crc32c, adler32].map((sum) => [sum(""), sum("123456789")]),
      [[0, 0xcbf43926], [0, 0xe3069283], [1, 0x091e01de]],
    );
    // RFC 3720, section B.4.
    assertEquals(
      [() => 0, () => 255, (i) => i, (i) => 31 - i].map((byte) =>
        crc32c(Uint8Array.from(upTo(32), byte))
      ),
      [0x8a9136aa, 0x62a8ab43, 0x46dd794e, 0x113fdb5c],
    );
  });

  for (const [sum, judge] of JUDGED) {
    it(`${sum.name} agrees with its judge, whole and in two pieces`, () => {
      const next = randomInts();
      for (const length of [...upTo(300), 3800, 3801, 5552, 5553, 70_001]) {
        const bytes = Uint8Array.from(upTo(length), () => next(256));
        const expected = judge(bytes);
        const cut = next(length + 1);
        for (const view of Object.values(inEveryMemory(bytes))) {
          assertEquals(sum(view), expected);
          assertEquals(
            sum(view.subarray(cut), sum(view.subarray(0, cut))),
            expected,
          );
        }
      }
    });

    it(`${sum.name} takes the largest bytes, text, and any unsigned start`, () => {
      const ones = new Uint8Array(300_000).fill(255);
      assertEquals(sum(ones), judge(ones));
      const text = "Köln \u{1f600} \ud800".repeat(40);
      assertEquals(sum(text), judge(utf8(text)));
      assertEquals(sum("", 0xfff0_fff0), 0xfff0_fff0);
      assertEquals(sum(text, -0), sum(text, 0));
      assertThrows(() => sum("a", 2 ** 32), RangeError, "4294967295");
    });
  }

  it("crc32 takes more than it gives zlib in one call", () => {
    const bytes = new Uint8Array(2 ** 24 + 9).fill(1, 2 ** 24 - 2);
    assertEquals(
      crc32(bytes),
      crc32(bytes.subarray(99), crc32(bytes.subarray(0, 99))),
    );
  });

  it("adler32 does not overflow from its largest state", () => {
    let [a, b] = [65520, 65520];
    for (let i = 0; i < 20_000; i++) b = (b + (a = (a + 255) % 65521)) % 65521;
    assertEquals(
      adler32(new Uint8Array(20_000).fill(255), 0xfff0_fff0),
      b * 65536 + a,
    );
  });
});
