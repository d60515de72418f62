// The buffer's store, for `_flusher.ts`.

export type { BufferStore, Overflow } from "./_buffer/mod.ts";
