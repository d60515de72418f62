export { Anchor } from "./growing_memory.ts";
