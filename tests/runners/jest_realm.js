// Jest runs tests in another realm than Node's own modules.

import { createWriteStream, readFileSync, statSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { AvlMap, BytesMap, copy, readAll } from "@plinth/core";

const FILE = "package.json";

test("orders dates of another realm", () => {
  const { mtime } = statSync(FILE);
  expect(mtime instanceof Date).toBe(false);
  const map = new AvlMap([[mtime, "now"], [new Date(0), "then"]]);
  expect([...map.values()]).toEqual(["then", "now"]);
});

test("takes bytes of another realm", async () => {
  const bytes = readFileSync(FILE);
  expect(new BytesMap([[bytes, 1]]).get(`${bytes}`)).toBe(1);
  expect(new AvlMap([[bytes, 1]]).get(Uint8Array.from(bytes))).toBe(1);
  expect([...await readAll(bytes)]).toEqual([...bytes]);
});

test("quotes an error of another realm", async () => {
  const copying = copy(new Blob(["a"]), createWriteStream("absent/file"));
  await expect(copying).rejects.toThrow("ENOENT");
});
