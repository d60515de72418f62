// A short string's bytes lie in memory that all calls share. No result may show it.

import * as plinth from "@plinth/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, needsDeno, upTo, utf8 } from "../support.ts";

const { BytesMap, decode, Finder, replace, Tokenizer } = plinth;

/** Overwrites the bytes of every kind of string argument. */
function disturb() {
  replace("#".repeat(400), "%".repeat(200), "&".repeat(200));
}

function disturbingAllocator() {
  const allocator = new plinth.TrackingAllocator();
  const { alloc } = allocator;
  allocator.alloc = (...given) => (disturb(), alloc.apply(allocator, given));
  return allocator;
}

const CHARACTERS = [..."ab1 é€😀", "\ud800", "\udc00"];

/** Strings on either side of each length at which the encoding changes its way. */
const strings = fc.tuple(
  fc.constantFrom(0, 0, 22, 62, 510, 1022),
  fc.constantFrom(...CHARACTERS),
  fc.array(fc.constantFrom(...CHARACTERS), { maxLength: 4 }),
).map(([length, filler, end]) =>
  filler.repeat(length / filler.length) + end.join("")
);

describe("a string argument", () => {
  it("gives what its bytes give", () => {
    const binary = "equals compare compareIgnoreCase compareShortlex " +
      "startsWith endsWith indexOf lastIndexOf indexOfAny includes";
    const unary = "crc32 crc32c adler32 hashBytes murmur2 decode isLowerCase " +
      "scanDouble scanInteger toBytes";
    holds(fc.property(strings, strings, (a, b) => {
      for (const name of binary.split(" ")) {
        assertEquals(plinth[name](a, b), plinth[name](utf8(a), utf8(b)), name);
      }
      for (const name of unary.split(" ")) {
        assertEquals(plinth[name](a), plinth[name](utf8(a)), name);
      }
      const map = new BytesMap([[a, 1]]);
      assertEquals([map.get(utf8(a)), [...map.keys()]], [1, [utf8(a)]]);
      assertEquals(map.has(b), plinth.equals(utf8(a), utf8(b)));
    }));
  });

  it("leaves results that no later call changes", () => {
    const text = " one,two ";
    const views = [
      ...["toBytes", "trim", "duplicate", "toCString"].map((f) =>
        plinth[f](text)
      ),
      ...plinth.split(text, ", "),
      ...plinth.lines(text),
      ...new Tokenizer(text, ",t"),
      plinth.fromFirst(text, "two"),
      plinth.substring(text, 1),
      plinth.ByteString.borrow(text).bytes(),
      replace(text, "absent", "x"),
      replace(text, new Finder("absent"), "x"),
    ];
    const before = views.map((view) => view.join());
    disturb();
    assertEquals(views.map((view) => view.join()), before);
    for (const view of views) assert(view.buffer.byteLength < 100);
  });

  it("is kept by two iterators in turn", () => {
    const finder = new Finder("ab");
    const iterators = [
      finder.matches("ab ab"),
      finder.findAll("xab xab"),
      new Tokenizer("1, 2", ", ")[Symbol.iterator](),
    ];
    const steps = upTo(2).map(() =>
      iterators.map((iterator) => (disturb(), iterator.next().value))
    );
    assertEquals(steps, [[0, { start: 1, end: 3, needle: 0 }, utf8("1")], [3, {
      start: 5,
      end: 7,
      needle: 0,
    }, utf8("2")]]);
    assertEquals(finder.indexOf("xab"), 1);
  });

  it("survives an allocator, a getter or a callback that uses strings", () => {
    const allocator = disturbingAllocator();
    const getter = {
      get allocator() {
        return void disturb();
      },
    };
    for (const options of [{ allocator }, getter]) {
      assertEquals(decode(replace("a, b", ", ", "--", options)), "a--b");
      assertEquals(
        decode(replace("a, b", new Finder(", "), "--", options)),
        "a--b",
      );
      assertEquals(decode(plinth.join(["a", "b"], ", ", options)), "a, b");
      assertEquals(decode(plinth.repeat("ab", 2, options)), "abab");
      assertEquals(decode(plinth.duplicate("ab", options)), "ab");
      assertEquals(decode(plinth.toCString("ab", options)), "ab\0");
      assertEquals(decode(plinth.toUpperCase("ab", options)), "AB");
    }
    const put = (text) => (disturb(), decode(replace(text, "b", () => "c")));
    assertEquals(decode(replace("ab-ab-ab", "ab", put)), "ac-ac-ac");
    const parts = ["a", "b"].values();
    const disturbing = {
      [Symbol.iterator]: () => ({ next: () => (disturb(), parts.next()) }),
    };
    assertEquals(decode(plinth.join(disturbing, ", ")), "a, b");
    const bounds = {
      get max() {
        return disturb(), 5;
      },
    };
    assertThrows(() => plinth.parseInteger("77", 10, bounds), RangeError, "77");
    assertThrows(() => plinth.parseBigInt("77", 10, bounds), RangeError, "77");
  });

  it("survives a buffer's allocator and its flush target", () => {
    const write = (buffer) => {
      for (let i = 0; i < 100; i++) {
        buffer.writeString("abc");
        buffer.writePrefixed("u8", "dé").writeCString("f");
      }
      return buffer;
    };
    const expected = "abc\x03déf\0".repeat(100);
    const grown = new plinth.ByteBuffer({ allocator: disturbingAllocator() });
    assertEquals(decode(write(grown).bytes()), expected);
    const sent = new plinth.ByteBuffer();
    const writeSync = (bytes) => (disturb(), sent.writeSync(bytes));
    const flushing = new plinth.ByteBuffer();
    flushing.enableFlushing({ target: { writeSync }, threshold: 7 });
    write(flushing).flush();
    assertEquals(decode(sent.bytes()), expected);
  });

  it("survives the constructor of a haystack's subclass", () => {
    class Disturbing extends Uint8Array {
      constructor(...given) {
        super(...given);
        disturb();
      }
    }
    const needle = "needle ".repeat(20);
    const haystack = new Disturbing(utf8("n".repeat(1500) + needle));
    assertEquals(plinth.indexOfIgnoreCase(haystack, needle), 1500);
    assertEquals(plinth.count(haystack, "needle"), 20);
    assert(plinth.endsWith(haystack, needle));
  });

  it("is stored whole as a key, whatever code runs meanwhile", () => {
    const seen = [];
    class Logged extends BytesMap {
      setSlice(bytes, ...rest) {
        seen.push(bytes);
        disturb();
        return super.setSlice(bytes, ...rest);
      }
    }
    const keys = upTo(40).map((n) => `key ${"é".repeat(n)}`);
    const allocator = disturbingAllocator();
    for (const map of [new BytesMap([], { allocator }), new Logged()]) {
      keys.forEach((key, i) =>
        i % 2 ? map.set(key, i) : map.getOrInsert(key, i)
      );
      assertEquals([...map.keys()].map(decode), keys);
    }
    assertEquals(seen.map(decode), keys);
    const sorted = new plinth.AvlMap(keys.toReversed().map((key) => [key, 0]), {
      compare: (a, b) => (disturb(), plinth.compare(a, b)),
    });
    assertEquals([...sorted.keys()], keys);
  });
});

describe("a long string", () => {
  function encodingsOfLoop(text) {
    const { encodeInto } = TextEncoder.prototype;
    let encodings = 0;
    let found = 0;
    TextEncoder.prototype.encodeInto = function (s, room) {
      if (s === text) encodings++;
      return encodeInto.call(this, s, room);
    };
    try {
      for (
        let at = -1;
        (at = plinth.indexOf(text, ",", at + 1)) >= 0;
        found++
      ) {
        assert(plinth.includes(`a short line ${at}`, "line"));
        plinth.crc32("another long one".repeat(100));
      }
    } finally {
      TextEncoder.prototype.encodeInto = encodeInto;
    }
    return [encodings, found];
  }

  it("is encoded once in a loop that has other calls in it", () => {
    assertEquals(encodingsOfLoop("ж,".repeat(600)), [1, 600]);
  });

  it("is too where there is no WeakRef", needsDeno, async () => {
    const script = new URL(
      "../../strings/_search_arguments.ts?bare",
      import.meta.url,
    );
    const { haystackOf } = await import(script.href);
    const { WeakRef } = globalThis;
    delete globalThis.WeakRef;
    try {
      const text = "x".repeat(2000);
      assertEquals(haystackOf(text), utf8(text));
      assert(haystackOf(text) === haystackOf(text));
    } finally {
      globalThis.WeakRef = WeakRef;
    }
  });
});
