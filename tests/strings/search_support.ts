// The naive model of tokenizing, and a meter, for the tests of search.

/** Each match as `[position, which needle]`, by trying every needle at every place. */
export function naiveMatches(bytes, needles) {
  const matches = [];
  for (let at = 0; at < bytes.length;) {
    let which = -1;
    needles.forEach((needle, i) => {
      if (
        needle.length > (needles[which]?.length ?? 0) &&
        needle.every((byte, k) => bytes[at + k] === byte)
      ) which = i;
    });
    if (which >= 0) matches.push([at, which]);
    at += needles[which]?.length ?? 1;
  }
  return matches;
}

/** The same from a tokenizer. `between` runs after each step. */
export function matchesOf(tokens, between = () => {}) {
  const matches = [];
  while (tokens.advance()) {
    between();
    if (tokens.delimiter >= 0) matches.push([tokens.end, tokens.delimiter]);
  }
  return matches;
}

/** An array that counts the bytes read from it, one by one or to be copied. */
export function metered(bytes) {
  const meter = { reads: 0 };
  meter.bytes = new Proxy(bytes, {
    get(target, key) {
      if (key === "subarray") {
        return (start, end) => {
          meter.reads += end - start;
          return target.subarray(start, end);
        };
      }
      if (key !== "length") meter.reads++;
      return target[key];
    },
  });
  return meter;
}
