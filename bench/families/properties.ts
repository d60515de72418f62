import { parseProperties } from "@plinth/core/io";
import { getProperties } from "properties-file";
import { textOf } from "../corpora.ts";
import type { Case, Family } from "../family.ts";
import { words } from "../inputs.ts";

/** `count` lines of settings, with comments, escapes and continued lines. */
function settings(count: number): string {
  const vocabulary = words(8 * count);
  return Array.from({ length: count }, (_, i) => {
    const [a, b, ...rest] = vocabulary.slice(8 * i, 8 * i + 8);
    const value = rest.join(
      i % 20 === 1 ? " \\\n    " : i % 20 === 2 ? "\\u00e9" : " ",
    );
    return i % 10 === 0 ? `# ${value}\n` : `app.${a}.${b}.${i} = ${value}\n`;
  }).join("");
}

/** A file of 200 translated messages. */
function translations(language: "Russian" | "Chinese"): string {
  return textOf(language).replaceAll("\\", "\\\\").split("\n").slice(0, 200)
    .map((message, i) => `compiler.message.${i}=${message}\n`).join("");
}

/** As Java's own tools write what is not ASCII. */
function escaped(text: string): string {
  return text.replace(
    /[^\n -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const parsing = (name: string, textOf: (size: number) => string): Case => ({
  name,
  setup(size) {
    const bytes = new TextEncoder().encode(textOf(size));
    const decoder = new TextDecoder();
    return {
      ours: () => parseProperties(bytes),
      peers: { "properties-file": () => getProperties(decoder.decode(bytes)) },
      answer: (result) =>
        result instanceof Map
          ? result
          : new Map(Object.entries(result as object)),
    };
  },
});

export const families: Family[] = [{
  id: "parse",
  title: "parseProperties",
  cases: [
    { ...parsing("10,000 settings", settings), size: 10_000 },
    parsing("20 settings", () => settings(20)),
    parsing("Russian messages", () => translations("Russian")),
    parsing(
      "Chinese messages, escaped",
      () => escaped(translations("Chinese")),
    ),
  ],
}];
