// printf on the kinds of format that C programs use, and number parsing.

import { Buffer } from "node:buffer";
import { parseDouble, parseInteger, sprintf } from "@plinth/core/strings";
import { printf as fastPrintf } from "fast-printf";
import * as printjModule from "printj";
import type { Case, Family } from "../family.ts";
import { random, words } from "../inputs.ts";

// Some loaders give the package's CommonJS build, with its exports one level down.
const printj: typeof printjModule.sprintf =
  (Reflect.get(printjModule, "default") ?? printjModule).sprintf;

const CALLS = 10_000;

/** The values that one call draws on. */
interface Row {
  name: string;
  /** Below 100,000. */
  count: number;
  /** Below 2^31. */
  id: number;
  /** From 1 to about 1,000, and never a tie, which the peers round the wrong way. */
  real: number;
}

function rows(size: number): Row[] {
  const next = random();
  return words(size).map((name) => ({
    name,
    count: next() % 100_000,
    id: next() >>> 1,
    real: 1 + next() % 1e6 / 997,
  }));
}

/** A format, and how to make its arguments. */
type Use = [format: string, argumentsOf: (row: Row) => (string | number)[]];

const bytesOf = (n: number) => [n >> 24, n >> 16 & 255, n >> 8 & 255, n & 255];

const USES: Use[] = [
  // Messages and protocols.
  ["%s: %s\n", (r) => [r.name, "No such file or directory"]],
  [
    "%s:%d:%d: warning: unused variable '%s'\n",
    (r) => ["main.c", r.count, r.id % 80, r.name],
  ],
  ["%s=%d", (r) => [r.name, r.count]],
  ["HTTP/1.1 %d %s\r\nContent-Length: %d\r\n\r\n", (r) => [200, "OK", r.count]],
  ["%s/frame%05d.png", (r) => [r.name, r.count]],
  // Times and addresses.
  [
    "%04d-%02d-%02d %02d:%02d:%02d",
    (
      { id: n },
    ) => [1970 + n % 67, 1 + n % 12, 1 + n % 28, n % 23, n % 59, n % 53],
  ],
  ["[%5d.%06d] %s\n", (r) => [r.count, r.id % 1e6, r.name]],
  ["%d.%d.%d.%d:%d", (r) => [...bytesOf(r.id), r.count & 0xffff]],
  [
    "%02x:%02x:%02x:%02x:%02x:%02x",
    (r) => [...bytesOf(r.id), ...bytesOf(r.count).slice(2)],
  ],
  // Dumps.
  ["0x%08X", (r) => [r.id]],
  [
    "%08x  %04x %04x  |%s|\n",
    (r) => [16 * r.count, r.id >> 16, r.id & 0xffff, r.name],
  ],
  ["%c %06o %s\n", (r) => [97 + r.id % 26, r.count, r.name]],
  // Tables.
  ["%-20s %8d %8d\n", (r) => [r.name, r.count, r.id % 1e7]],
  [
    "%-5d %-8.8s %5.1f %+4d\n",
    (r) => [r.count, r.name, r.real / 10, r.id % 40 - 20],
  ],
  ["%-*s %lu\n", (r) => [16, r.name, r.id]],
  // Measurements.
  ["%.2f", (r) => [r.real]],
  ["%3d%% done, %.1f MB/s\r", (r) => [r.id % 101, r.real]],
  ["v %f %f %f\n", (r) => [r.real, -r.real / 7, r.real / 13]],
  ["%d %12.5e\n", (r) => [r.count, r.real * 1e11]],
  ["%s,%g,%g\n", (r) => [r.name, r.count / 10, 1 + r.id % 400 / 8]],
];

type Printf = (format: string, ...args: (string | number)[]) => string;

/** The conversions in use that fast-printf lacks, or prints unlike C. */
const BEYOND_FAST_PRINTF = /%(08X|c|f|g|12\.5e|-8\.8s|-\*s)/;

function formatting(name: string, uses: Use[]): Case {
  return {
    name,
    size: CALLS,
    setup(size) {
      const calls = rows(size).map((row, i) => {
        const [format, argumentsOf] = uses[i % uses.length];
        return { format, args: argumentsOf(row) };
      });
      const using = (printf: Printf) => () => {
        const lines = [];
        let sum = 0;
        for (let i = 0; i < calls.length; i++) {
          const line = printf(calls[i].format, ...calls[i].args);
          // Reading a character makes the engine flatten a rope, as any use would.
          sum += line.length + line.charCodeAt(line.length - 2);
          // Keeping every line would time the garbage collector instead.
          if (i % 61 === 0) lines.push(line);
        }
        return { lines, sum };
      };
      const peers: Record<string, () => unknown> = { printj: using(printj) };
      if (!uses.some(([format]) => BEYOND_FAST_PRINTF.test(format))) {
        peers["fast-printf"] = using(fastPrintf);
      }
      return { ours: using(sprintf), peers };
    },
  };
}

function parsing(
  name: string,
  write: (row: Row) => string,
  ours: (bytes: Uint8Array) => number,
  convert: (text: string) => number = Number,
): Case {
  return {
    name,
    size: 2 * CALLS,
    setup(size) {
      const fields = rows(size).map((row) => Buffer.from(write(row)));
      const decoder = new TextDecoder();
      return {
        ours: () => fields.map((field) => ours(field)),
        peers: {
          "TextDecoder": () =>
            fields.map((field) => convert(decoder.decode(field))),
          "Buffer.toString": () =>
            fields.map((field) => convert(field.toString("latin1"))),
        },
      };
    },
  };
}

/** One format of each kind is timed by itself too. */
const ALONE = /^(%s=%d|%04d-|0x%08X|%-20s|%\.2f|%s,%g)/;

export const families: Family[] = [{
  id: "printf",
  title: "sprintf",
  cases: [
    formatting("twenty formats in turn", USES),
    ...USES.filter(([format]) => ALONE.test(format))
      .map((use) => formatting(JSON.stringify(use[0]), [use])),
  ],
}, {
  id: "numbers",
  title: "Parsing numbers from bytes",
  cases: [
    parsing("integers of up to five digits", (r) => `${r.count}`, parseInteger),
    parsing(
      "hexadecimal integers",
      (r) => r.id.toString(16),
      (bytes) => parseInteger(bytes, 16),
      (text) => parseInt(text, 16),
    ),
    parsing(
      "decimals such as -12.3",
      (r) => (r.real / 10 - 50).toFixed(1),
      parseDouble,
    ),
    parsing("doubles of up to 17 digits", (r) => `${r.real}`, parseDouble),
  ],
}];
