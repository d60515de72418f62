// Preloaded by `deno task test:plain`: takes away everything that the fast
// paths rely on, so that the suite judges the plain versions.

import process from "node:process";

// Without this the library finds no zlib, and computes its own CRC-32.
process.getBuiltinModule = undefined;

for (const name of ["WebAssembly", "Buffer"]) {
  if (!Reflect.deleteProperty(globalThis, name) || name in globalThis) {
    throw new Error(`Cannot remove ${name} from this runtime`);
  }
}
