// The real texts, from the benchmark suite of the Rust crate memchr. They are not
// part of the repository, and the families that need them are skipped without them.

import { existsSync, readFileSync } from "node:fs";

const FOLDER = "../shared/corpora";

/** Whether the texts are there. */
export const HAS_CORPORA: boolean = existsSync(FOLDER);

/** The bytes of one file, such as "sherlock/huge.txt". */
export function corpus(file: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(readFileSync(`${FOLDER}/${file}`));
}
