// The one hasher that all maps share. A map walks in insertion order, so it gives
// away nothing about the seed, and copying one map to another does not cluster.
//
// The seed is drawn when a map first hashes a key. Cloudflare's workerd refuses
// random numbers outside a request, so until the host gives some, maps use a fixed
// seed. They ask again as keys are set, and rehash once they get a random one.

import { sipHash } from "../../internal/sip_hash.ts";
import { Hasher, SEED_WORDS } from "./hasher.ts";

/** A refusal is an exception, which is slow. So the host is asked once in this many calls. */
const CALLS_PER_TRY = 32;

let random: Hasher | undefined;
let fixed: Hasher | undefined;
let callsToSkip = 0;

/** The hasher with the random seed, or the fixed one while there is none. */
export function sharedHasher(): Hasher {
  return random ?? tryRandom();
}

function tryRandom(): Hasher {
  if (callsToSkip-- > 0) return fixed!;
  callsToSkip = 0;
  try {
    return random = new Hasher();
  } catch (error) {
    // Such a host would never give a seed.
    if (typeof crypto === "undefined") throw error;
    callsToSkip = CALLS_PER_TRY - 1;
    return fixed ??= new Hasher(fixedSeed());
  }
}

function fixedSeed(): Int32Array {
  const none = new Uint8Array(0);
  return new Int32Array(SEED_WORDS).map((_, i) => sipHash(none, 0, 0, i, 0));
}
