// A Cloudflare worker, which may draw no random number while its modules load.

import {
  BytesMap,
  count,
  Finder,
  HashMap,
  indexOf,
  sprintf,
} from "./plinth/mod.js";

const routes = new BytesMap([["/", 0]]);
const pairs = new HashMap([["a", 1]]);
for (let n = 1; n <= 100; n++) routes.set(`/${n}`, n);

export default {
  test() {
    for (let n = 101; n <= 5000; n++) routes.set(`/${n}`, n);
    const answer = sprintf(
      "%d %d %d %d %d",
      routes.size,
      routes.get("/7"),
      routes.get("/4321"),
      pairs.get("a"),
      indexOf(`${"x".repeat(70_000)}needle`, "needle"),
    );
    if (answer !== "5001 7 4321 1 70000") throw new Error(answer);

    // The library remembers the bytes of a long string, with or without WeakRef.
    const finder = new Finder(["one", "two"], { wholeWords: true });
    for (const length of [129, 513, 5000, 513]) {
      const text = `${"é".repeat(length)} one twofold two`;
      const found = [
        indexOf(text, "one") - 2 * length,
        count(text, "two"),
        [...finder.findAll(text)].length,
      ].join();
      if (found !== "1,2,2") throw new Error(`${length}: ${found}`);
    }
  },
};
