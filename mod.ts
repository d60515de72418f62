/**
 * The systems layer for JavaScript: bits, allocators, byte strings, containers
 * and streams. Each domain is also a subpath, such as `@plinth/core/strings`.
 *
 * @module
 */

export * from "./bits/mod.ts";
export * from "./memory/mod.ts";
export * from "./strings/mod.ts";
export * from "./collections/mod.ts";
export * from "./io/mod.ts";
