/**
 * The byte buffer, buffered reading, stream copy and adapters, properties files and logging.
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
