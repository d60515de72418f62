import { hashBytes, murmur2 } from "@plinth/core/strings";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sipHash } from "../../internal/sip_hash.ts";
import { inEveryMemory, murmurCollisions, upTo, utf8 } from "../support.ts";

describe("hashes", () => {
  it("murmur2 gives SMHasher's verification value", () => {
    const hashes = Uint32Array.from(
      upTo(256),
      (n) => murmur2(Uint8Array.from(upTo(n)), 256 - n),
    );
    assertEquals(murmur2(new Uint8Array(hashes.buffer)), 0x27864c1e);
  });

  it("HalfSipHash-1-3 gives the Linux kernel's test values", () => {
    const bytes = Uint8Array.from(upTo(8));
    const found = upTo(6).map((n) =>
      sipHash(bytes, 0, n, 0x03020100, 0x07060504) >>> 0
    );
    assertEquals(found, [
      0x5814c896,
      0xe7e864ca,
      0xbc4b0e30,
      0x01539939,
      0x7e059ea6,
      0x88e3d89b,
    ]);
  });

  it("hashBytes spreads keys that collide in murmur2 under every seed", () => {
    const keys = murmurCollisions(256);
    for (const seed of [0, 1, 0xdeadbeef]) {
      assertEquals(new Set(keys.map((key) => murmur2(key, seed))).size, 1);
      assertEquals(new Set(keys.map((key) => hashBytes(key, seed))).size, 256);
    }
  });

  it("hashBytes depends on all of the seed, and not on where bytes lie", () => {
    assertEquals(
      new Set([0, 1, 2 ** 32, 2 ** 52].map((seed) => hashBytes("key", seed)))
        .size,
      4,
    );
    for (const view of Object.values(inEveryMemory(utf8("some key")))) {
      assertEquals(hashBytes(view), hashBytes("some key"));
    }
  });
});
