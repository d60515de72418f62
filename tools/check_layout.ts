// Checks the rules for the library's source that CONTRIBUTING.md gives.

import ts from "typescript";
import { checker, exportsOf, FOLDERS, hasTag, sourceOf } from "./library.ts";
import { filesIn } from "./shell.ts";

const FORBIDDEN_NAMES = ["Deno", "process", "eval", "Function"];

/** The one file that may look for what only some platforms have. */
const PLATFORM = "internal/platform.ts";

function hasWellKnownDisposeKey({ name }: ts.ClassElement): boolean {
  return /^\[Symbol\.(asyncD|d)ispose\]$/.test(name?.getText() ?? "");
}

/** The paths that a file imports or exports from, types included. */
function importsOf(path: string): string[] {
  return ts.preProcessFile(Deno.readTextFileSync(path)).importedFiles.map((
    { fileName },
  ) =>
    fileName.startsWith(".")
      ? new URL(fileName, `file:///${path}`).pathname.slice(1)
      : fileName
  );
}

function* importProblems(path: string): Iterable<string> {
  const [folder] = path.split("/");
  for (const target of importsOf(path)) {
    const [other, name, inner] = target.split("/");
    if (!FOLDERS.slice(0, FOLDERS.indexOf(folder) + 1).includes(other)) {
      yield `imports ${target}, against the order ${FOLDERS.join(" ← ")}`;
    } else if (other !== folder && name.startsWith("_")) {
      yield `imports ${target}, which is private to its folder`;
    } else if (
      inner !== undefined && inner !== "mod.ts" &&
      !path.startsWith(`${other}/${name}/`)
    ) {
      yield `imports ${target}, past the door ${other}/${name}/mod.ts`;
    }
  }
  const reached = new Set(importsOf(path));
  for (const next of reached) {
    if (next.endsWith(".ts")) {
      importsOf(next).forEach((target) => reached.add(target));
    }
  }
  if (reached.has(path)) yield "is part of an import cycle";
}

function* folderProblems(path: string): Iterable<string> {
  const [domain, folder, name, deeper] = path.split("/");
  if (name === undefined) return;
  if (deeper !== undefined) yield "lies more than one folder deep";
  if (!folder.startsWith("_")) yield "lies in a folder that is not private";
  if (sourceOf(`${domain}/${folder}/mod.ts`) === undefined) {
    yield "lies in a folder that has no door, mod.ts";
  }
  if (name === "mod.ts" && !/^\/[/*]/.test(Deno.readTextFileSync(path))) {
    yield "does not begin with an overview";
  }
}

function* syntaxProblems(node: ts.Node, inFunction = false): Iterable<string> {
  if (
    ts.isIdentifier(node) && FORBIDDEN_NAMES.includes(node.text) &&
    !(node.text === "process" && node.getSourceFile() === sourceOf(PLATFORM))
  ) yield `uses ${node.text}`;
  if (ts.isClassLike(node) && node.members.some(hasWellKnownDisposeKey)) {
    yield "names a method by Symbol.dispose, not by internal/dispose.ts";
  }
  if (ts.isEnumDeclaration(node)) yield "has an enum";
  if (ts.isAwaitExpression(node) && !inFunction) yield "has a top-level await";
  if (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using) {
    yield "has `using` syntax";
  }
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) {
    yield* syntaxProblems(child, inFunction || ts.isFunctionLike(node));
  }
}

/** The public members that a class inherits from one that `deno doc` does not list. */
function unlistedMembers(symbol: ts.Symbol, exported: ts.Symbol[]): string[] {
  if (!(symbol.flags & ts.SymbolFlags.Class)) return [];
  const isUnlisted = (node: ts.Declaration) =>
    ts.isClassDeclaration(node.parent) &&
    !(ts.getCombinedModifierFlags(node) &
      ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !exported.includes(checker.getSymbolAtLocation(node.parent.name!)!);
  return checker.getDeclaredTypeOfSymbol(symbol).getProperties()
    .filter((member) =>
      !member.name.startsWith("#") && !hasTag(member, "ignore")
    )
    .filter((member) => member.declarations?.some(isUnlisted))
    .map((member) => checker.symbolToString(member));
}

/** Whether a file begins with a doc comment that has some text, and then `@module`. */
function hasModuleDoc(path: string): boolean {
  const [comment] = Deno.readTextFileSync(path).split("*/");
  return /^\/\*\*\n \* [^@\s].*\n \* @module\n/s.test(comment);
}

const problems = FOLDERS.flatMap((folder) => filesIn(folder, ".ts")).flatMap(
  (path) => {
    const source = sourceOf(path);
    const found = source
      ? [
        ...folderProblems(path),
        ...importProblems(path),
        ...syntaxProblems(source),
      ]
      : ["is not used"];
    return found.map((problem) => `${path} ${problem}`);
  },
);
const { exports } = JSON.parse(Deno.readTextFileSync("deno.json"));
for (const path of new Set(Object.values<string>(exports))) {
  if (path.endsWith(".ts") && !hasModuleDoc(path)) {
    problems.push(`${path.slice(2)} does not begin with a module doc`);
  }
}
const exported = exportsOf("mod.ts");
for (const symbol of exported) {
  for (const member of unlistedMembers(symbol, exported)) {
    problems.push(`${symbol.name}.${member} is missing from deno doc`);
  }
  if (
    symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class) &&
    !hasTag(symbol, "example")
  ) {
    problems.push(`${symbol.name} has no example`);
  }
}
if (problems.length > 0) {
  console.error(problems.join("\n"));
  Deno.exit(1);
}
