// `assertEquals` takes -0 for 0.
import { deepStrictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { clamp } from "@plinth/core/bits";
import {
  parseBigInt,
  parseDouble,
  parseInteger,
  scanDouble,
  scanInteger,
  sprintf,
} from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, randomInts, readCases, upTo, utf8 } from "../support.ts";

const fromBits = (hex) => Buffer.from(hex, "hex").readDoubleBE();

describe("number scanning", () => {
  it("matches glibc's strtod", () => {
    for (const { text, bits, end } of readCases("strtod.jsonl")) {
      deepStrictEqual(scanDouble(text), { value: fromBits(bits), end }, text);
    }
  });

  it("matches glibc's strtoll, without clamping", () => {
    for (
      const { text, base, value, end, overflow } of readCases("strtol.jsonl")
    ) {
      const found = scanInteger(text, base);
      const clamped = clamp(found.value, -(2n ** 63n), 2n ** 63n - 1n);
      assertEquals([clamped, found.end, clamped !== found.value], [
        BigInt(value),
        end,
        overflow,
      ], text);
    }
  });

  it("reads back any double, and any integer in any base", () => {
    holds(
      fc.property(
        fc.double({ noNaN: true }),
        fc.bigInt({ min: -(2n ** 900n), max: 2n ** 900n }),
        fc.integer({ min: 2, max: 36 }),
        (x, n, base) => {
          deepStrictEqual(parseDouble(sprintf("%a", x)), x);
          assertEquals(parseDouble(`${x}`), x + 0);
          assertEquals(parseBigInt(n.toString(base), base), n);
          const safe = Number(n % 2n ** 53n);
          assertEquals(parseInteger(safe.toString(base), base), safe);
        },
      ),
      500,
    );
  });

  it("reads 14 to 22 digits as Number does, on and beside ties", () => {
    const next = randomInts();
    const check = (text) => assert(parseDouble(text) === Number(text), text);
    for (let round = 0; round < 20_000; round++) {
      const digits = upTo(14 + next(9)).map(() => next(10)).join("");
      check(`${digits}e${next(30) - 25}`);
      // An odd 54-bit integer over a power of two lies midway between two doubles.
      const odd = (1n << 53n) + (BigInt(next(2 ** 26)) << 27n) +
        BigInt(2 * next(2 ** 26) + 1);
      const shift = next(12);
      const tie = `${odd * 5n ** BigInt(shift) << BigInt(next(8))}`;
      const cut = Math.max(tie.length - 20, 0);
      for (const step of [-1n, 0n, 1n]) {
        check(`${BigInt(tie.slice(0, 20)) + step}e${cut - shift}`);
      }
    }
  });

  it("reads the 20-digit decimals that lie nearest to ties", () => {
    // digits × 2^shift = odd × 5^22 ± 1, so digits / 10^22 misses a tie by 1 in 2^104.
    const five = 5n ** 22n;
    for (let shift = 39n; shift < 50n; shift++) {
      let inverse = 1n;
      for (let i = 0; i < 6; i++) {
        inverse = inverse * (2n - five * inverse) % (1n << shift);
      }
      for (const miss of [1n, -1n]) {
        for (const n of upTo(16)) {
          const odd = (1n << 53n) + (BigInt(n) << shift) +
            BigInt.asUintN(Number(shift), -miss * inverse);
          const text = `${odd * five + miss >> shift}e-22`;
          deepStrictEqual(parseDouble(text), Number(text), text);
        }
      }
    }
  });

  it("lets a digit far out decide a tie", () => {
    const zeros = "0".repeat(5000);
    assertEquals(parseDouble(`9007199254740993.${zeros}`), 9007199254740992);
    assertEquals(parseDouble(`9007199254740993.${zeros}1`), 9007199254740994);
    assertEquals(
      parseDouble(`0x1.00000000000008${zeros}1p0`),
      1 + Number.EPSILON,
    );
    assertEquals([
      parseDouble(`0.${zeros}1e5001`),
      parseDouble(`1${zeros}e-5000`),
    ], [1, 1]);
    assertEquals(["0x1p-1075", "0x1.1p-1075", "0x1p-9999"].map(parseDouble), [
      0,
      Number.MIN_VALUE,
      0,
    ]);
  });

  it("takes prefixes and NaN payloads only when they are complete", () => {
    assertEquals(
      [["0b11", 0], ["0b11", 2], ["0b11", 16], ["0b2", 0], ["0xg", 16]].map((
        a,
      ) => scanInteger(...a).value),
      [3n, 3n, 0xb11n, 0n, 0n],
    );
    assertEquals(
      ["nan(a_1)", "nan(a", "nan(-)"].map((s) => scanDouble(s).end),
      [8, 3, 3],
    );
  });
});

describe("strict number parsing", () => {
  it("refuses what is not one number, and says where", () => {
    for (const parse of [parseInteger, parseBigInt, parseDouble]) {
      assertThrows(() => parse(""), SyntaxError, "empty");
      assertThrows(() => parse("-x"), SyntaxError, "index 1");
      assertThrows(() => parse("123 "), SyntaxError, "index 3");
    }
  });

  it("refuses values out of range", () => {
    deepStrictEqual([parseInteger("-9007199254740991"), parseInteger("-0")], [
      Number.MIN_SAFE_INTEGER,
      0,
    ]);
    assertThrows(
      () => parseInteger("9007199254740992"),
      RangeError,
      "parseBigInt",
    );
    assertThrows(
      () => parseInteger("256", 10, { min: 0, max: 255 }),
      RangeError,
      "from 0 to 255",
    );
    assertThrows(() => parseBigInt("-1", 10, { min: 0n }), RangeError);
    assertThrows(() => parseDouble("1e309"), RangeError);
    assertEquals(parseDouble("-INF"), -Infinity);
    for (const base of [1, 37, 2.5]) {
      assertThrows(() => parseInteger("1", base), RangeError, "base");
    }
  });

  it("reads short decimal fields as Number does, on both sides of 15 digits", () => {
    const digits = fc.string({
      unit: fc.constantFrom(..."01599"),
      maxLength: 18,
      size: "max",
    });
    holds(
      fc.property(
        fc.constantFrom("", "-", "+"),
        digits,
        digits,
        (sign, whole, fraction) => {
          for (const text of [sign + whole, `${sign}${whole}.${fraction}`]) {
            if (/\d/.test(text)) {
              assert(
                Object.is(parseDouble(text), Number(text)),
                text,
              );
            } else assertThrows(() => parseDouble(text), SyntaxError);
          }
          const integer = Number(sign + whole) + 0;
          if (whole === "") assertThrows(() => parseInteger(sign), SyntaxError);
          else if (Number.isSafeInteger(integer)) {
            assert(
              Object.is(parseInteger(sign + whole), integer),
            );
          } else assertThrows(() => parseInteger(sign + whole), RangeError);
        },
      ),
      3000,
    );
    for (const text of ["1.2.3", "1..", "..1", "--1", "1-", "1/", "1:"]) {
      assertThrows(() => parseDouble(text), SyntaxError);
      assertThrows(() => parseInteger(text), SyntaxError);
    }
  });

  it("takes 100,000 digits, and more on request", () => {
    const digits = "9".repeat(100_000);
    assertEquals(parseBigInt(digits), 10n ** 100_000n - 1n);
    assertThrows(
      () => scanInteger(`${digits}9`),
      RangeError,
      "maxDigits is 100000",
    );
    assertEquals(
      scanInteger(`${digits}9`, 10, { maxDigits: Infinity }).end,
      100_001,
    );
  });

  it("answers random bytes, or throws a documented error", () => {
    const likely = fc.string({
      unit: fc.constantFrom(..."0123456789+-.eExXpP infaty()"),
    }).map(utf8);
    holds(
      fc.property(fc.oneof(fc.uint8Array(), likely), (bytes) => {
        for (
          const [scan, parse] of [[scanDouble, parseDouble], [
            scanInteger,
            parseBigInt,
          ]]
        ) {
          const { value, end } = scan(bytes);
          assertEquals(scan(bytes.subarray(0, end)), { value, end });
          if (end === 0 || end < bytes.length) {
            assertThrows(() => parse(bytes), SyntaxError);
          } else if (value !== Infinity && value !== -Infinity) {
            assertEquals(parse(bytes), value);
          }
        }
      }),
      2000,
    );
  });
});
