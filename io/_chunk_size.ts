/** The size of a chunk for those who parse it or pass it on. */
export const CHUNK_SIZE = 65_536;
