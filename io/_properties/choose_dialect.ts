import { checkObject, wrongType } from "../../internal/guards.ts";
import type { Dialect, EntryDecoder } from "./dialect.ts";
import { JavaDialect } from "./java_dialect.ts";
import { StrictDialect } from "./strict_dialect.ts";
import type { PropertiesSyntax } from "../properties_options.ts";

/** The dialect that `syntax` asks for, checked. */
export function chooseDialect(
  syntax: PropertiesSyntax,
  decoder: EntryDecoder = {
    mayHoldRawBytes: false,
    finishDecoding: (text) => text,
  },
): Dialect {
  checkObject(syntax, "set up properties", "options");
  const { dialect = "java", delimiter, comments, continuation } = syntax;
  if (dialect === "strict") return new StrictDialect(decoder, syntax);
  if (dialect !== "java") {
    throw wrongType(
      "set up properties",
      "dialect",
      '"java" or "strict"',
      dialect,
    );
  }
  if ((delimiter ?? comments ?? continuation) !== undefined) {
    throw new TypeError(
      'Cannot set up properties: delimiter, comments and continuation need dialect: "strict"',
    );
  }
  return new JavaDialect(decoder);
}
