import { Buffer } from "node:buffer";
import {
  compileFormat,
  decode,
  formattedLength,
  snprintf,
  sprintf,
} from "@plinth/core/strings";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, readCases, upTo, utf8 } from "../support.ts";

function argumentOf({ int, double, string }) {
  if (int !== undefined) {
    return Number.isSafeInteger(Number(int)) ? Number(int) : BigInt(int);
  }
  return string ?? Buffer.from(double, "hex").readDoubleBE();
}

describe("sprintf", () => {
  it("matches glibc's snprintf", () => {
    for (const { format, args, expected } of readCases("printf.jsonl")) {
      assertEquals(sprintf(format, ...args.map(argumentOf)), expected, format);
    }
  });

  it("matches it with each format three times in a row", () => {
    for (const { format, args, expected } of readCases("printf.jsonl")) {
      if (format.includes("$")) continue;
      const values = args.map(argumentOf);
      assertEquals(
        sprintf(format.repeat(3), ...values, ...values, ...values),
        expected.repeat(3),
        format,
      );
    }
  });

  it("writes integers as toString does, around each group of digits", () => {
    const radixes = { d: 10, x: 16, X: 16, o: 8, b: 2 };
    for (const [letter, radix] of Object.entries(radixes)) {
      const powers = upTo(12).map((n) => radix ** n).concat(2 ** 31, 2 ** 32);
      for (const value of powers.flatMap((n) => [n - 1, n, n + 1])) {
        const digits = value.toString(radix);
        const text = letter === "X" ? digits.toUpperCase() : digits;
        for (const width of upTo(14)) {
          assertEquals(
            sprintf(`%0*${letter}`, width, value),
            text.padStart(width, "0"),
          );
          assertEquals(
            sprintf(`%.*${letter}`, width + 1, value),
            text.padStart(width + 1, "0"),
          );
        }
      }
    }
  });

  it("rounds %e as its own exact expansion does, near ties and powers of ten", () => {
    const values = fc.tuple(
      fc.oneof(
        fc.nat(),
        fc.nat(2000),
        fc.constantFrom(1, 95, 9995, 999999999999999),
      ),
      fc.integer({ min: -30, max: 30 }),
      fc.constantFrom(1, 1, 1 + 2 ** -52, 1 - 2 ** -53, 1 / 8),
    ).map(([digits, power, factor]) =>
      Number(`${digits || 1}e${power}`) * factor
    );
    holds(
      fc.property(values, fc.nat(17), (value, precision) => {
        const [all, power] = sprintf("%.300e", value).replace(".", "").split(
          "e",
        );
        const rest = all.slice(precision + 1);
        const half = "5".padEnd(rest.length, "0");
        let kept = BigInt(all.slice(0, precision + 1));
        if (rest > half || (rest === half && kept % 2n === 1n)) kept++;
        const [digits, exponent] = sprintf("%.*e", precision, value).replace(
          ".",
          "",
        ).split("e");
        assertEquals([digits, Number(exponent)], [
          `${kept}`.slice(0, precision + 1),
          Number(power) + `${kept}`.length - precision - 1,
        ]);
      }),
      8000,
    );
  });

  const CASES = [
    ["%.2f %.2f %.0f %.0f", [0.125, 0.375, 0.5, 2.5], "0.12 0.38 0 2"],
    ["%.3f %.1e", [0.9999, 0.125], "1.000 1.2e-01"],
    ["%#g", [999999.6], "1.00000e+06"],
    ["%2$0*1$g|", [-6, 1.5], "1.5   |"],
    [
      "%x %d %d",
      [2 ** 40, 2n ** 70n, 1e21],
      "10000000000 1180591620717411303424 1000000000000000000000",
    ],
    [
      "%x %x %u",
      [-1, -(2 ** 31) - 1, -1n],
      "ffffffff ffffffff7fffffff 4294967295",
    ],
    [
      "%hhd %hu %lx %lld",
      [200, -1, -1, 2n ** 63n],
      "-56 65535 ffffffffffffffff -9223372036854775808",
    ],
    ["%d %d %d %+d", [2.9, -2.9, -0.5, -0], "2 -2 0 +0"],
    ["%#b %#.0o %#x %'d", [5, 0, 0, 1234567], "0b101 0 0 1234567"],
    ["%4s|%-3.1s|%.2s", ["é😀", "😀😀", utf8("é😀x")], "  é😀|😀  |é😀"],
    [
      "%s %s %s %s",
      [null, undefined, 1n, Symbol("s")],
      "null undefined 1 Symbol(s)",
    ],
    ["%c%2c%c", [0x1f600, "😀", 0], "😀 😀\0"],
    ["%s", ["%d%n"], "%d%n"],
    ["%2$s %1$s %2$s", ["a", "b", "spare"], "b a b"],
  ];
  for (const [format, args, expected] of CASES) {
    it(`formats ${format}`, () => {
      assertEquals(sprintf(format, ...args), expected);
      assertEquals(compileFormat(format)(...args), expected);
      assertEquals(formattedLength(format, ...args), utf8(expected).length);
    });
  }

  it("rounds %f as exact arithmetic does, on and near ties", () => {
    holds(
      fc.property(
        fc.nat(2 ** 30),
        fc.nat(40),
        fc.nat(24),
        (numerator, shift, precision) => {
          const scaled = BigInt(numerator) * 10n ** BigInt(precision);
          const unit = 1n << BigInt(shift);
          const twice = 2n * (scaled % unit);
          const up = twice > unit ||
            (twice === unit && scaled / unit % 2n === 1n);
          assertEquals(
            BigInt(
              sprintf("%.*f", precision, numerator / 2 ** shift).replace(
                ".",
                "",
              ),
            ),
            scaled / unit + BigInt(up),
          );
        },
      ),
      3000,
    );
  });

  it("throws at once on a bad format, with its position", () => {
    for (
      const format of [
        "ab%",
        "ab%y",
        "ab%n",
        "ab%5%",
        "ab%hf",
        "ab%Ld",
        "ab%0$d",
        "ab%*1$d",
        "ab%p",
      ]
    ) {
      assertThrows(() => compileFormat(format), SyntaxError, "at index 2");
    }
    assertThrows(() => sprintf("%d %1$d", 1), SyntaxError, "mixed");
    assertThrows(() => sprintf(5), TypeError, "format");
  });

  it("throws on a missing or mistyped argument, with its position", () => {
    assertThrows(() => sprintf("%s %s", "a"), TypeError, "at index 3");
    assertThrows(
      () => formattedLength("%s %s", utf8("a")),
      TypeError,
      "at index 3",
    );
    for (
      const [format, value] of [["%d", "1"], ["%f", 1n], ["%c", null], [
        "%*d",
        "1",
      ]]
    ) {
      assertThrows(
        () => sprintf(` ${format}`, value, 1),
        TypeError,
        "at index 1",
      );
    }
    for (
      const [format, value] of [
        ["%d", NaN],
        ["%x", Infinity],
        ["%c", -1],
        ["%c", "ab"],
        ["%c", ""],
        ["%*d", 0.5],
      ]
    ) {
      assertThrows(
        () => sprintf(` ${format}`, value, 1),
        RangeError,
        "at index 1",
      );
    }
  });

  it("takes a width or precision of 1,048,576 and no more", () => {
    for (const letter of "dfeas") {
      assertEquals(sprintf(`%1048576${letter}`, 1).length, 1_048_576);
    }
    for (const letter of "dfea") {
      assert(sprintf(`%.*${letter}`, 1_048_576, 1).length >= 1_048_576);
    }
    for (const format of ["%1048577d", "%.1048577f", "%*d", "%.*g"]) {
      assertThrows(() => sprintf(format, 1_048_577, 1), RangeError, "1048576");
    }
  });

  it("answers a random format, or throws a documented error", () => {
    const likely = fc.string({
      unit: fc.constantFrom(..."%%%%*$.-+ #0123hlLdxsfgacné"),
    });
    holds(
      fc.property(fc.oneof(likely, fc.uint8Array().map(decode)), (format) => {
        try {
          assertEquals(typeof sprintf(format, 1, 2, 3), "string");
        } catch (error) {
          assert(
            [SyntaxError, TypeError, RangeError].includes(error.constructor),
          );
          assertMatch(error.message, /^Cannot format .* at index \d+: .+$/);
        }
      }),
      3000,
    );
  });
});

describe("snprintf", () => {
  it("writes the whole characters that fit, a zero, and nothing else", () => {
    const text = "aé€😀b";
    for (let size = 0; size < 14; size++) {
      const target = new Uint8Array(size).fill(7);
      assertEquals(snprintf(target, "%s", text), 11);
      const kept = utf8(text).subarray(
        0,
        [0, 1, 3, 6, 10, 11].findLast((end) => end < size) ?? 0,
      );
      assertEquals(
        [...target],
        [...kept, 0, ...Array(size).fill(7)].slice(0, size),
      );
    }
  });

  it("passes any bytes through, even from the target itself", () => {
    const target = Uint8Array.of(0x80, 0x80, 0xff, 9, 9, 9, 9, 9, 9, 9);
    assertEquals(
      snprintf(target, "%-4s%3.1s", target.subarray(0, 3), utf8("éé")),
      8,
    );
    assertEquals([...target], [0x80, 0x80, 0xff, 32, 32, 32, 0xc3, 0xa9, 0, 9]);
  });
});
