/**
 * The systems layer for JavaScript: bits, allocators, byte strings, containers
 * and streams. Each domain and each module is an entry point too, and loads less:
 * `@plinth/core/strings`, `@plinth/core/strings/sprintf`.
 *
 * @module
 */

export * from "./bits/mod.ts";
export * from "./memory/mod.ts";
export * from "./strings/mod.ts";
export * from "./collections/mod.ts";
export * from "./io/mod.ts";
