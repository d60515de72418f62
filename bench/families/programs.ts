import { Buffer } from "node:buffer";
import { parseProperties } from "@plinth/core/io";
import { getProperties } from "properties-file";
import { ENGLISH, type Language, RUSSIAN, words } from "../inputs.ts";
import type { Case, Family } from "../family.ts";

/** About `size` bytes of entries, comments, escapes and continued lines. */
function propertiesFile(size: number, language: Language): Uint8Array {
  const vocabulary = words(size / 5, language);
  const lines = [];
  for (let i = 0, bytes = 0; bytes < size; i++) {
    const [a, b, ...rest] = vocabulary.slice(8 * i, 8 * i + 8);
    const value = rest.join(
      i % 20 === 1 ? " \\\n    " : i % 20 === 2 ? "\\u00e9" : " ",
    );
    lines.push(
      i % 10 === 0 ? `# ${value}\n` : `app.${a}.${b}.${i} = ${value}\n`,
    );
    bytes += Buffer.byteLength(lines[i]);
  }
  return new TextEncoder().encode(lines.join(""));
}

function parsing(
  name: string,
  language: Language,
): Case {
  return {
    name,
    size: 5_000_000,
    setup(size) {
      const bytes = propertiesFile(size, language);
      return {
        ours: () => parseProperties(bytes),
        peers: {
          "properties-file": () =>
            getProperties(new TextDecoder().decode(bytes)),
        },
        answer: (result) =>
          result instanceof Map
            ? [...result]
            : Object.entries(result as object),
      };
    },
  };
}

const cases: Case[] = [
  parsing("parseProperties, 5 MB", ENGLISH),
  parsing("parseProperties, 5 MB of Russian", RUSSIAN),
];

export const families: Family[] = [{
  id: "properties",
  title: "parseProperties",
  cases,
}];
