// node:assert, and the comparisons of npm's packages.

import assert from "node:assert";
import { describe, it } from "node:test";
import {
  Arena,
  ArrayList,
  BitSet,
  BufferedReader,
  ByteBuffer,
  HashMap,
  Heap,
} from "@plinth/core";
import { configureStore } from "@reduxjs/toolkit";
import * as chai from "chai";
import chai4 from "chai4";
import deepFreeze from "deep-freeze";
import { dequal } from "dequal";
import fastDeepEqual from "fast-deep-equal";
import { ref } from "vue";
import { checkComparison, passes } from "./contract.js";
import { DIFFERENT } from "./samples.js";

const samples = () =>
  Object.entries(DIFFERENT).map(([kind, makers]) => [kind, makers.at(-1)()]);

describe("node:assert", () => {
  it("deepStrictEqual", () => checkComparison(passes(assert.deepStrictEqual)));
  it("deepEqual", () => checkComparison(passes(assert.deepEqual)));
});

for (const [name, { expect }] of [["chai", chai], ["chai 4", chai4]]) {
  describe(name, () => {
    it("eql", () => checkComparison(passes((a, b) => expect(a).to.eql(b))));
    it("shows an object in a message", () => {
      for (const [, sample] of samples()) expect([sample]).to.include(sample);
      assert.throws(
        () => expect(new ArrayList([1])).to.equal(2),
        /ArrayList\(1\) \[ 1 \]/,
      );
    });
  });
}

describe("small libraries", () => {
  it("dequal", () => checkComparison(dequal));
  it("fast-deep-equal", () =>
    checkComparison(fastDeepEqual, [
      ..."ByteBuffer ByteString StringBuilder StringSlot".split(" "),
      "HashMap of objects",
      // The samples of these kinds include those classes.
      "another position",
      "another capacity",
      "a getter that throws",
    ]));
});

describe("structuredClone", () => {
  it("refuses what it would leave empty", () => {
    for (const [kind, sample] of samples()) {
      assert.throws(
        () => structuredClone(sample),
        { name: "DataCloneError" },
        kind,
      );
    }
  });
});

describe("state that must not change", () => {
  it("passes Redux Toolkit's check for mutation", () => {
    for (const [kind, sample] of samples()) {
      const store = configureStore({
        reducer: (state = { sample }) => ({ ...state }),
        middleware: (defaults) => defaults({ serializableCheck: false }),
      });
      store.dispatch({ type: "first" });
      store.dispatch({ type: "second" });
      assert.ok(store.getState().sample === sample, kind);
    }
  });

  it("can be given to deep-freeze", () => {
    for (const [kind, sample] of samples()) {
      assert.ok(Object.isFrozen(deepFreeze({ sample }).sample), kind);
    }
  });
});

describe("Vue", () => {
  it("leaves every object unwrapped", () => {
    const resources = [
      new Heap(4096),
      new Arena(),
      new BufferedReader(new Blob()),
    ];
    for (const [kind, sample] of [...samples(), ...resources.entries()]) {
      assert.ok(ref(sample).value === sample, kind);
    }
    const state = ref({
      list: new ArrayList([1]),
      map: new HashMap(),
      bits: new BitSet(8),
      buffer: new ByteBuffer(),
    }).value;
    state.list.push(2);
    assert.deepStrictEqual(
      [
        [...state.list],
        state.map.set(1, 2).size,
        state.bits.set(3).count(),
        state.buffer.writeUint8(1).length,
      ],
      [[1, 2], 1, 1, 1],
    );
  });
});
