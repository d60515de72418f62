import type { ByteString } from "./byte_string.ts";

/** What the string functions take. A `string` stands for its UTF-8 bytes. */
export type BytesLike = Uint8Array | ByteString | string;

/** What can be searched for: a run of bytes, or one byte value from 0 to 255. */
export type Needle = BytesLike | number;
