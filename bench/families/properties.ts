import { Buffer } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { parseProperties } from "@plinth/core/io";
import { getProperties } from "properties-file";
import { ENGLISH, type Language, RUSSIAN, words } from "../inputs.ts";
import type { Case, Contest, Family } from "../family.ts";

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

function parsing(bytes: Uint8Array): Contest {
  return {
    ours: () => parseProperties(bytes),
    peers: {
      "properties-file": () => getProperties(new TextDecoder().decode(bytes)),
    },
    answer: (result) =>
      result instanceof Map
        ? result
        : new Map(Object.entries(result as object)),
  };
}

const REAL_FILES = "../shared/conformance/properties";

/** Settings and translations from open-source projects, of 1 to 17 kB. */
const real: Case[] = [
  "cruise-control",
  "hibernate-validator-ja",
  "jspwiki-catalina",
  "log4j-sort3",
  "petclinic-fa",
  "petclinic-ko",
].map((name) => ({
  name: `${name}.properties`,
  setup: () => parsing(readFileSync(`${REAL_FILES}/${name}.properties`)),
}));

const generated = (name: string, language: Language): Case => ({
  name: `1 MB of ${name}`,
  size: 1_000_000,
  setup: (size) => parsing(propertiesFile(size, language)),
});

export const families: Family[] = [{
  id: "parse",
  title: "parseProperties",
  cases: [
    ...existsSync(REAL_FILES) ? real : [],
    generated("English", ENGLISH),
    generated("Russian", RUSSIAN),
  ],
}];
