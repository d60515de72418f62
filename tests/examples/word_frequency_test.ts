import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { runExample } from "./run.ts";

describe("word_frequency, on every runtime", () => {
  it("counts words in a line longer than a reader's default limit", () => {
    const { status, out } = runExample(
      "word_frequency",
      ["-"],
      `Köln\n${"To be, to ".repeat(1_700_000)}köln`,
    );
    assertEquals([status, out], [0, "3400000 to\n1700000 be\n2 köln\n"]);
  });

  it("gives one line for a missing file", () => {
    const { status, err } = runExample("word_frequency", ["none"]);
    assertEquals([status, err], [1, 'Cannot read "none": no such file\n']);
  });
});
