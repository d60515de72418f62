import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { runExample } from "./run.ts";

describe("the SQLite example", () => {
  it("reads back text that grew the memory, and leaks nothing", () => {
    const { status, out, err } = runExample("sqlite");
    assertEquals(status, 0, err);
    assertEquals(out.split("\n"), [
      `Überschrift: ${
        300_000 * [..."Grüße, мир, 世界 🌍! "].length
      } characters`,
      "read back unchanged: true",
      "memory grew: true",
      "bytes leaked: 0",
      "",
    ]);
  });
});
