// Making a typed array takes longer than adding several entries, so a small table
// that changes size leaves its arrays to the next table that needs them.

/** Larger arrays are cheap beside their entries. The spares come to 16 KiB. */
const MAX_SPARE_BUCKETS = 1024;

/** The arrays of a `HashTable`, which documents them. */
export interface TableIndex {
  readonly slots: Int32Array;
  readonly tags: Uint8Array;
  readonly hashes: Int32Array;
}

/** At most one of each size, by `Math.clz32` of its buckets. */
const spares: (TableIndex | undefined)[] = [];

/**
 * An index with no slot in use, and room in `hashes` for as many entries as three
 * quarters of the slots. `hashes` may hold anything.
 */
export function takeIndex(buckets: number): TableIndex {
  const spare = spares[Math.clz32(buckets)];
  if (spare !== undefined) {
    spares[Math.clz32(buckets)] = undefined;
    spare.slots.fill(0);
    spare.tags.fill(0);
    return spare;
  }
  return {
    slots: new Int32Array(buckets),
    tags: new Uint8Array(buckets),
    hashes: new Int32Array(buckets - (buckets >> 2)),
  };
}

/** Gives up an index. Nothing may read it afterwards. */
export function leaveIndex(index: TableIndex): void {
  const buckets = index.slots.length;
  if (buckets <= MAX_SPARE_BUCKETS) spares[Math.clz32(buckets)] = index;
}
