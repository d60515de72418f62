// A Cloudflare worker, which may draw no random number while its modules load.

import { BytesMap, HashMap, indexOf, sprintf } from "./plinth/mod.js";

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
  },
};
