import { Buffer } from "node:buffer";
import { format } from "node:util";
import { parseDouble, parseInteger, sprintf } from "@plinth/core/strings";
import { printf as fastPrintf } from "fast-printf";
import { random, words } from "../inputs.ts";
import type { Case, Family } from "../family.ts";
import * as printjModule from "printj";

// Some loaders give the package's CommonJS build, with its exports one level down.
const printj: typeof printjModule.sprintf =
  (Reflect.get(printjModule, "default") ?? printjModule).sprintf;

const CALLS = 100_000;

interface Row {
  name: string;
  count: number;
  id: number;
  ratio: number;
}

/** The ratios are never ties, which the peers round the wrong way. */
function rows(size: number): Row[] {
  const next = random();
  return words(size).map((name) => ({
    name,
    count: next() % 100_000,
    id: next() >>> 1,
    ratio: next() % 1e6 / 997,
  }));
}

/** Reads a character of each result, so that no one gets away with a lazy rope. */
function formatAll(input: Row[], formatRow: (row: Row) => string): string[] {
  const kept = [];
  let sum = 0;
  for (let i = 0; i < input.length; i++) {
    const line = formatRow(input[i]);
    sum += line.charCodeAt(line.length - 2);
    if (i % 64 === 0) kept.push(line);
  }
  return [...kept, `${sum}`];
}

function formatting(
  name: string,
  ours: (row: Row) => string,
  peers: Record<string, (row: Row) => string>,
): Case {
  return {
    name,
    size: CALLS,
    setup(size) {
      const input = rows(size);
      const runs = Object.entries(peers).map((
        [peer, formatRow],
      ) => [peer, () => formatAll(input, formatRow)]);
      return {
        ours: () => formatAll(input, ours),
        peers: Object.fromEntries(runs),
      };
    },
  };
}

function parsing(
  name: string,
  write: (row: Row) => string,
  ours: (bytes: Uint8Array) => number,
): Case {
  return {
    name,
    size: CALLS,
    setup(size) {
      const fields = rows(size).map((row) => Buffer.from(write(row)));
      const decoder = new TextDecoder();
      return {
        ours: () => fields.reduce((sum, field) => sum + ours(field), 0),
        peers: {
          "TextDecoder + Number": () =>
            fields.reduce(
              (sum, field) => sum + Number(decoder.decode(field)),
              0,
            ),
          "Buffer + Number": () =>
            fields.reduce(
              (sum, field) => sum + Number(field.toString("latin1")),
              0,
            ),
        },
      };
    },
  };
}

const MIXED = ["%s: %d", "%-12s|%6d", "%s %x", "[%10s] %05d", "%s=%d;"];

const cases: Case[] = [
  formatting(
    'sprintf("%s %5d %08x %.3f\\n")',
    (r) => sprintf("%s %5d %08x %.3f\n", r.name, r.count, r.id, r.ratio),
    {
      "fast-printf": (r) =>
        fastPrintf("%s %5d %08x %.3f\n", r.name, r.count, r.id, r.ratio),
      "printj": (r) =>
        printj("%s %5d %08x %.3f\n", r.name, r.count, r.id, r.ratio),
    },
  ),
  formatting('sprintf("%s=%d")', (r) => sprintf("%s=%d", r.name, r.count), {
    "fast-printf": (r) => fastPrintf("%s=%d", r.name, r.count),
    "printj": (r) => printj("%s=%d", r.name, r.count),
    "util.format": (r) => format("%s=%d", r.name, r.count),
  }),
  formatting(
    "sprintf, five formats in turn",
    (r) => sprintf(MIXED[r.id % 5], r.name, r.count),
    {
      "fast-printf": (r) => fastPrintf(MIXED[r.id % 5], r.name, r.count),
      "printj": (r) => printj(MIXED[r.id % 5], r.name, r.count),
    },
  ),
  parsing(
    "parseInteger, short fields",
    (row) => `${row.count}`,
    (bytes) => parseInteger(bytes),
  ),
  parsing(
    "parseDouble, short fields",
    (row) => row.ratio.toFixed(3),
    parseDouble,
  ),
];

export const families: Family[] = [{
  id: "all",
  title: "printf and numbers",
  cases,
}];
