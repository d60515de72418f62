// Writes the public API, one signature a line, to tests/api.txt.
// With --check, fails if that file is stale instead.

import ts from "typescript";
import { checker, exportsOf, FOLDERS, hasTag } from "./library.ts";
import { writeOrCheck } from "./shell.ts";

const printer = ts.createPrinter({ removeComments: true });

/** A declaration as written, on one line, without its body or its members. */
function signatureOf(node: ts.Node): string {
  const source = node.getSourceFile();
  const text = printer.printNode(ts.EmitHint.Unspecified, node, source);
  const { body, members, initializer, type } = node as {
    body?: ts.Node;
    members?: unknown;
    initializer?: ts.Node;
    type?: ts.Node;
  };
  const hidden = body ?? (type && initializer);
  const tail = hidden
    ? printer.printNode(ts.EmitHint.Unspecified, hidden, source)
    : "";
  const head = members ? text.slice(0, text.indexOf(" {\n") >>> 0) : text;
  const flat = (code: string) => code.replace(/\s+/g, " ");
  return flat(head).replace(flat(tail), "").replace(/^export |[ =;]+$/g, "")
    .replace("[DISPOSE]", "[Symbol.dispose]")
    .replace("[ASYNC_DISPOSE]", "[Symbol.asyncDispose]");
}

/** Of an overloaded function, only the overloads are public. */
function signaturesOf({ declarations = [] }: ts.Symbol): string[] {
  const overloads = declarations.filter((node) =>
    ts.isFunctionLike(node) && !("body" in node && node.body)
  );
  return (overloads.length > 0 ? overloads : declarations).map(signatureOf)
    .filter((text) => !text.startsWith("private "));
}

/** The members of a class or interface, inherited ones included. */
function membersOf(symbol: ts.Symbol): ts.Symbol[] {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
    return [];
  }
  return [
    symbol.members?.get(ts.InternalSymbolName.Constructor) ?? [],
    [...symbol.exports?.values() ?? []],
    checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
  ].flat().filter((member) =>
    member.declarations?.every((node) =>
      !node.getSourceFile().isDeclarationFile
    ) && !member.name.startsWith("#") && !hasTag(member, "ignore")
  );
}

const lines = FOLDERS.slice(1).flatMap((folder) =>
  exportsOf(`${folder}/mod.ts`).flatMap((symbol) => [
    ...signaturesOf(symbol).map((text) => `${folder}: ${text}`),
    ...membersOf(symbol).flatMap(signaturesOf).sort().map((text) =>
      `  ${symbol.name}: ${text}`
    ),
  ])
);
writeOrCheck("tests/api.txt", `${lines.join("\n")}\n`, "api");
