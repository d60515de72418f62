// Has C compilers lay out random structs and unions, and writes their answers to
// tests/data. It needs clang, for wasm32, and a 64-bit gcc.
// Usage: deno run -A tools/judge_structs.ts
//
// Each line is one struct: its fields, how it is packed, whether it is a union,
// and for each target its size, its alignment and then the offset of each field.
// A type that is a number stands for the struct on that line, counting from 0.
// Where a line has `paths`, their offsets come last.

import { random } from "../bench/inputs.ts";
import { inTempDir, run } from "./shell.ts";

const COUNT = 400;

const C_TYPES = {
  u8: "unsigned char",
  i8: "signed char",
  u16: "unsigned short",
  i16: "short",
  u32: "unsigned",
  i32: "int",
  u64: "unsigned long long",
  i64: "long long",
  f32: "float",
  f64: "double",
  bool: "_Bool",
  pointer: "void *",
  char: "char",
};

const COMPILERS = {
  wasm32: ["clang", "--target=wasm32"],
  native64: ["gcc", "-m64"],
};

type Type = keyof typeof C_TYPES | number | [Type, number];

interface Struct {
  fields: Type[];
  packed: boolean | number;
  union?: boolean;
  paths?: string[];
}

const next = random();
const below = (bound: number) => (next() >>> 8) % bound;

/** A type for a field of struct `index`, which may hold any earlier struct. */
function randomType(index: number): Type {
  const kind = below(20);
  if (kind < 3) return [randomType(index), 1 + below(4)];
  if (kind < 5) return [below(2) ? "char" : "u8", 1 + below(13)];
  if (kind < 7 && index > 0) return below(index);
  const scalars = Object.keys(C_TYPES).filter((name) => name !== "char");
  return scalars[below(scalars.length)] as Type;
}

/** Structs that are either packed or not. */
function plainStructs(): Struct[] {
  return Array.from({ length: COUNT }, (_, index) => ({
    fields: Array.from({ length: 1 + below(7) }, () => randomType(index)),
    packed: below(4) === 0,
  }));
}

/** Structs and unions that nest more often, with `#pragma pack` and empty arrays. */
function mixedStructs(): Struct[] {
  const structs: Struct[] = [];
  for (let index = 0; index < COUNT; index++) {
    const fields = Array.from({ length: 1 + below(5) }, (_, i): Type => {
      const kind = below(12);
      if (kind < 2 && index > 0) return below(index);
      return kind === 2 && i > 0 ? [randomType(index), 0] : randomType(index);
    });
    structs.push({
      fields,
      packed: [false, false, false, true, 1, 2, 4, 8][below(8)],
      union: below(5) < 2,
      paths: fields.map((type, i) => `f${i}${randomPath(type, structs)}`)
        .filter((path) => /[.[]/.test(path)),
    });
  }
  return structs;
}

/** The steps from a field of this type to one of its innermost parts. */
function randomPath(type: Type, structs: Struct[]): string {
  if (typeof type === "number") {
    const { fields } = structs[type];
    const i = below(fields.length);
    return `.f${i}${randomPath(fields[i], structs)}`;
  }
  if (!Array.isArray(type) || type[0] === "char" || type[1] === 0) return "";
  return `[${below(type[1])}]${randomPath(type[0], structs)}`;
}

function declaration(type: Type, name: string): string {
  if (Array.isArray(type)) return declaration(type[0], `${name}[${type[1]}]`);
  return `${typeof type === "number" ? `s${type}` : C_TYPES[type]} ${name};`;
}

function definition({ fields, packed, union }: Struct, n: number): string {
  const attribute = packed === true ? "__attribute__((packed))" : "";
  return `#pragma pack(${typeof packed === "number" ? packed : ""})
    typedef ${union ? "union" : "struct"} ${attribute} {
      ${fields.map((type, i) => declaration(type, `f${i}`)).join(" ")}
    } s${n};`;
}

/** The C expressions whose values a line records. */
function figuresOf({ fields, paths = [] }: Struct, n: number): string[] {
  const offsets = [...fields.map((_, i) => `f${i}`), ...paths]
    .map((path) => `__builtin_offsetof(s${n}, ${path})`);
  return [`sizeof(s${n})`, `_Alignof(s${n})`, ...offsets];
}

/** The structs, and one array of all their figures. Its last 1 keeps zeros listed. */
function program(structs: Struct[]): string {
  const definitions = structs.map(definition).join("\n");
  return `${definitions}\nunsigned figures[] = {${
    structs.flatMap(figuresOf)
  }, 1};\n`;
}

/** Compiles to assembly, where the array is a list of 32-bit constants. */
function figuresBy(compiler: string[], source: string): Promise<number[]> {
  return inTempDir(async (dir) => {
    Deno.writeTextFileSync(`${dir}/structs.c`, source);
    const assembly = await run([...compiler, "-S", "-o-", "structs.c"], dir);
    const data = assembly.slice(assembly.indexOf("\nfigures:"));
    return [...data.matchAll(/\.(?:int32|long)\s+(\d+)/g)].map(([, n]) => +n);
  });
}

async function judge(structs: Struct[], file: string): Promise<void> {
  for (const [target, compiler] of Object.entries(COMPILERS)) {
    const figures = await figuresBy(compiler, program(structs));
    for (const [n, struct] of structs.entries()) {
      const own = figures.splice(0, figuresOf(struct, n).length);
      Object.assign(struct, { [target]: own });
    }
  }
  const lines = structs.map((struct) => `${JSON.stringify(struct)}\n`);
  Deno.writeTextFileSync(`tests/data/${file}`, lines.join(""));
}

await judge(plainStructs(), "struct_layouts.jsonl");
await judge(mixedStructs(), "union_layouts.jsonl");
