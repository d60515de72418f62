// A fixed guess at how common each byte is. Filters test the rarest bytes, so that
// few positions need a full comparison. It affects speed only.

/** Bytes of text, source code and binary data, the most common first. */
const COMMON = " \0etaoinsrhl\xffdcu\nmfpgwy,.b\"01v-\t\r_/=2k:()'TSAIECx";

let ranks: Uint8Array | undefined;

function rankBytes(): Uint8Array {
  // In text that is not English, a few UTF-8 lead bytes make up half the data,
  // while the rest is spread over the 64 continuation bytes.
  const table = new Uint8Array(256).fill(20, 0x80, 0xc0).fill(60, 0xc2, 0xf1);
  for (let i = 0; i < COMMON.length; i++) {
    table[COMMON.charCodeAt(i)] = COMMON.length - i;
  }
  return table;
}

/** For each byte, a number that is higher if it is more common. */
export function frequencies(): Uint8Array {
  return ranks ??= rankBytes();
}
