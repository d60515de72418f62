// Generated from examples/adler32.wat by `deno task kernels`.

/** The assembled module, in base64. */
export const WASM: string =
  "AGFzbQEAAAABBwFgAn9/AX8DAgEABQMBAAEGBwF/AEGACAsHIgMGbWVtb3J5AgALX19oZWFwX2Jhc2UDAAdhZGxlcjMyAAAKSgFIAQN/IAAgAWohAkEBIQMCQANAIAAgAkYNASADIAAtAABqQfH/A3AhAyAEIANqQfH/A3AhBCAAQQFqIQAMAAsLIARBEHQgA3IL";
