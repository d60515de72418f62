/** Compiles only when given `true`, and that only if the two types are the same. */
export declare function same<A, B>(
  result: (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2)
    ? true
    : false,
): void;
