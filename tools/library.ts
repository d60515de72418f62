// The library's source, as the TypeScript compiler sees it.

import ts from "typescript";

/** The folders of the library. Each may import only those before it. */
export const FOLDERS = [
  "internal",
  "bits",
  "memory",
  "strings",
  "collections",
  "io",
];

const program = ts.createProgram(["mod.ts"], {
  allowImportingTsExtensions: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ESNext,
  strict: true,
  types: [],
});

export const checker = program.getTypeChecker();

/** The file at `path`, if mod.ts leads to it. */
export function sourceOf(path: string): ts.SourceFile | undefined {
  return program.getSourceFile(path);
}

/** What the module at `path` exports, by name. */
export function exportsOf(path: string): ts.Symbol[] {
  return checker.getExportsOfModule(
    checker.getSymbolAtLocation(sourceOf(path)!)!,
  )
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias
        ? checker.getAliasedSymbol(symbol)
        : symbol
    )
    .sort((a, b) => a.name < b.name ? -1 : 1);
}

/** Whether the doc comment of `symbol` has the tag `name`. */
export function hasTag(symbol: ts.Symbol, name: string): boolean {
  return symbol.getJsDocTags(checker).some((tag) => tag.name === name);
}
