// Preloaded by `deno task test:plain`: takes away everything that the fast
// paths rely on, so that the suite judges the plain versions.

for (const name of ["WebAssembly", "Buffer"]) {
  if (!Reflect.deleteProperty(globalThis, name) || name in globalThis) {
    throw new Error(`Cannot remove ${name} from this runtime`);
  }
}
