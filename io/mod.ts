/**
 * The byte buffer, buffered reading, stream copy and adapters, properties files and
 * logging. Web streams, Node's streams, and Deno's files and sockets share one API.
 *
 * - {@linkcode ByteBuffer} reads and writes numbers, varints and text in memory.
 * - {@linkcode BufferedReader} reads lines, headers and frames from a stream.
 * - {@linkcode copy}, {@linkcode readAll}, {@linkcode readLines} and {@linkcode writeAll}
 *   handle a whole stream.
 * - {@linkcode toReadableStream} and {@linkcode toWritableStream} make web streams.
 * - {@linkcode parseProperties} and {@linkcode readProperties} read `key = value` files.
 * - {@linkcode fprintf} and {@linkcode Logger} write formatted text.
 *
 * ```ts
 * import { BufferedReader, ByteBuffer, copy } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const reader = new BufferedReader(new Blob(["Subject: Hi\r\nThe body"]));
 * assertEquals(await reader.readLine(), "Subject: Hi");
 * const body = new ByteBuffer();
 * assertEquals(await copy(reader, body), 8);
 * ```
 *
 * @module
 */

export * from "./buffered_reader.ts";
export * from "./byte_buffer.ts";
export * from "./copy.ts";
export * from "./copy_error.ts";
export * from "./flush_options.ts";
export * from "./fprintf.ts";
export * from "./logger.ts";
export * from "./parse_properties.ts";
export * from "./properties_error.ts";
export * from "./properties_options.ts";
export * from "./properties_parser.ts";
export * from "./read_all.ts";
export * from "./read_lines.ts";
export * from "./stringify_properties.ts";
export * from "./to_readable_stream.ts";
export * from "./to_reader.ts";
export * from "./to_writable_stream.ts";
export * from "./to_writer.ts";
export * from "./types.ts";
export * from "./write_all.ts";
export * from "../internal/end_of_data_error.ts";
