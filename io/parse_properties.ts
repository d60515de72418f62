/**
 * Parsing a whole properties file, from memory or from a stream.
 *
 * @module
 */

import type { BytesLike } from "../strings/bytes_like.ts";
import { checkMethod } from "./_methods.ts";
import { type Entry, EntryReader } from "./_properties/mod.ts";
import { chunksOf, openSource } from "./_streams/mod.ts";
import type {
  PropertiesOptions,
  PropertiesSink,
} from "./properties_options.ts";
import type { ByteSource } from "./types.ts";

/**
 * Parses a whole properties file, from text or from bytes. A key that is repeated
 * has its last value.
 *
 * @example
 * ```ts
 * import { parseProperties } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const config = parseProperties("# server\nport: 8080\nname = caf\\u00e9");
 * assertEquals([...config], [["port", "8080"], ["name", "café"]]);
 * ```
 */
export function parseProperties(
  input: BytesLike,
  options?: PropertiesOptions,
): Map<string, string>;
/** Feeds the entries to `sink`, only if all of them can be read, and returns it. */
export function parseProperties<S extends PropertiesSink>(
  input: BytesLike,
  options: PropertiesOptions & { sink: S },
): S;
export function parseProperties(
  input: BytesLike,
  options: WithSink = {},
): PropertiesSink {
  const reader = new EntryReader(options);
  const sink = sinkOf(options);
  reader.fill(input);
  reader.end();
  if (options.sink === undefined) {
    reader.drain(sink);
    return sink;
  }
  const entries: Entry[] = [];
  reader.drain({ set: (key, value) => entries.push([key, value]) });
  for (const [key, value] of entries) sink.set(key, value);
  return sink;
}

/**
 * As {@linkcode parseProperties}, from any source of bytes. An error cancels a
 * stream.
 *
 * @example
 * ```ts
 * import { readProperties } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const config = await readProperties(new Blob(["port=8080"]).stream());
 * assertEquals(config.get("port"), "8080");
 * ```
 */
export function readProperties(
  source: ByteSource | Uint8Array,
  options?: PropertiesOptions,
): Promise<Map<string, string>>;
/**
 * Feeds each entry to `sink` as it arrives, in constant memory, and returns the
 * sink. After an error it has had the entries before that.
 */
export function readProperties<S extends PropertiesSink>(
  source: ByteSource | Uint8Array,
  options: PropertiesOptions & { sink: S },
): Promise<S>;
export async function readProperties(
  source: ByteSource | Uint8Array,
  options: WithSink = {},
): Promise<PropertiesSink> {
  const reader = new EntryReader(options);
  const sink = sinkOf(options);
  for await (const chunk of chunksOf(openSource(source, "read properties"))) {
    reader.fill(chunk);
    reader.drain(sink);
  }
  reader.end();
  reader.drain(sink);
  return sink;
}

type WithSink = PropertiesOptions & { sink?: PropertiesSink };

function sinkOf({ sink = new Map() }: WithSink): PropertiesSink {
  checkMethod(sink, "set", "read properties", "sink");
  return sink;
}
