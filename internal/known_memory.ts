export * from "./growing_memory.ts";
