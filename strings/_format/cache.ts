// Keeps compiled formats, so that a program's own formats are parsed once. It
// is bounded in bytes, since a program may also make formats without end.

import { checkType } from "../../internal/guards.ts";
import { type Format, parseFormat } from "./parser.ts";

/** The most memory that the cache holds, by the estimate of `sizeOf`. */
const MAX_CACHE_BYTES = 1 << 20;

/** A larger format is parsed at every use, so that it cannot evict all the others. */
const MAX_ENTRY_BYTES = MAX_CACHE_BYTES / 4;

/** More than the objects of one conversion, or of an empty format, take. */
const RECORD_BYTES = 256;

/** The formats by their text, oldest first. */
const cache = /* @__PURE__ */ new Map<string, Format>();
let cacheBytes = 0;

/** Compiles `text`, or finds it compiled. */
export function formatOf(text: string): Format {
  return cache.get(text) ?? compile(text);
}

function compile(text: string): Format {
  checkType(text, "string", "format", "the format");
  if (text.length > MAX_ENTRY_BYTES) return parseFormat(text);
  const format = parseFormat(unshared(text));
  const size = sizeOf(format);
  if (size > MAX_ENTRY_BYTES) return format;
  cacheBytes += size;
  for (const oldest of cache.values()) {
    if (cacheBytes <= MAX_CACHE_BYTES) break;
    cache.delete(oldest.text);
    cacheBytes -= sizeOf(oldest);
  }
  cache.set(format.text, format);
  return format;
}

/** The text is held whole and again in pieces, at up to two bytes a character. */
function sizeOf({ text, conversions }: Format): number {
  return 4 * text.length + RECORD_BYTES * (conversions.length + 1);
}

/**
 * A copy of `text`, which may be a slice that keeps a large string alive. Using
 * the copy as a key interns it, so that a literal compares with it by address.
 */
function unshared(text: string): string {
  return Object.keys({ [JSON.parse(JSON.stringify(text))]: true })[0];
}
