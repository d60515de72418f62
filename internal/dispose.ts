// The keys of the disposal methods. An engine without `using` lacks the
// well-known symbols, and compilers then look under these registered ones.

function symbolNamed(name: "dispose" | "asyncDispose"): symbol {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}

/** `Symbol.dispose`, or the registered symbol that stands in for it. */
export const DISPOSE: typeof Symbol.dispose = /* @__PURE__ */ symbolNamed(
  "dispose",
) as typeof Symbol.dispose;

/** `Symbol.asyncDispose`, or the registered symbol that stands in for it. */
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose =
  /* @__PURE__ */ symbolNamed("asyncDispose") as typeof Symbol.asyncDispose;
