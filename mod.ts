/**
 * The systems layer for JavaScript: bits, allocators, byte strings, containers
 * and streams. It has five domains:
 *
 * - `bits`: {@linkcode BitSet}, {@linkcode BitReader}, {@linkcode BitWriter}, and words
 *   such as {@linkcode u32}.
 * - `memory`: {@linkcode Arena}, {@linkcode Heap}, {@linkcode ForeignHeap} and
 *   {@linkcode StructLayout}.
 * - `strings`: {@linkcode Finder}, {@linkcode Tokenizer}, {@linkcode sprintf},
 *   {@linkcode parseDouble} and {@linkcode crc32}.
 * - `collections`: {@linkcode AvlMap}, {@linkcode BytesMap}, {@linkcode HashMap},
 *   {@linkcode LinkedList} and {@linkcode Tree}.
 * - `io`: {@linkcode ByteBuffer}, {@linkcode BufferedReader}, {@linkcode copy} and
 *   {@linkcode readLines}.
 *
 * Each domain and each module is an entry point too, and loads less:
 * `@plinth/core/strings`, `@plinth/core/strings/sprintf`.
 *
 * ```ts
 * import { ByteBuffer, sprintf } from "@plinth/core";
 * import { assertEquals } from "@std/assert";
 *
 * const out = new ByteBuffer();
 * out.writeUint16(404).writePrefixed("u8", "Not found");
 * const message = ByteBuffer.wrap(out.bytes());
 * const code = message.readUint16();
 * const text = message.readString(message.readUint8());
 * assertEquals(sprintf("%#06x %s", code, text), "0x0194 Not found");
 * ```
 *
 * @module
 */

export * from "./bits/mod.ts";
export * from "./memory/mod.ts";
export * from "./strings/mod.ts";
export * from "./collections/mod.ts";
export * from "./io/mod.ts";
