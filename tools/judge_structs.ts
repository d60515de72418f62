// Has C compilers lay out random structs, and writes their answers to
// tests/data/struct_layouts.jsonl. It needs clang, for wasm32, and a 64-bit gcc.
// Usage: deno run -A tools/judge_structs.ts
//
// Each line is one struct: its fields, whether it is packed, and for each target
// its size, its alignment and then the offset of each field. A type that is a
// number stands for the struct on that line, counting from 0.

import { random } from "../bench/inputs.ts";
import { inTempDir, run } from "./shell.ts";

const COUNT = 400;
const OUTPUT = "tests/data/struct_layouts.jsonl";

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
  packed: boolean;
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

function declaration(type: Type, name: string): string {
  if (Array.isArray(type)) return declaration(type[0], `${name}[${type[1]}]`);
  const base = typeof type === "number" ? `struct s${type}` : C_TYPES[type];
  return `${base} ${name};`;
}

/** The structs, and one array of all their figures. */
function program(structs: Struct[]): string {
  const definitions = structs.map(({ fields, packed }, n) =>
    `struct ${packed ? "__attribute__((packed))" : ""} s${n} {
      ${fields.map((type, i) => declaration(type, `f${i}`)).join(" ")}
    };`
  );
  const figures = structs.flatMap(({ fields }, n) => [
    `sizeof(struct s${n})`,
    `_Alignof(struct s${n})`,
    ...fields.map((_, i) => `__builtin_offsetof(struct s${n}, f${i})`),
  ]);
  return `${definitions.join("\n")}\nunsigned figures[] = {${figures}};\n`;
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

const structs: Struct[] = Array.from({ length: COUNT }, (_, index) => ({
  fields: Array.from({ length: 1 + below(7) }, () => randomType(index)),
  packed: below(4) === 0,
}));
for (const [target, compiler] of Object.entries(COMPILERS)) {
  const figures = await figuresBy(compiler, program(structs));
  for (const struct of structs) {
    const own = figures.splice(0, 2 + struct.fields.length);
    Object.assign(struct, { [target]: own });
  }
}
const lines = structs.map((struct) => `${JSON.stringify(struct)}\n`);
Deno.writeTextFileSync(OUTPUT, lines.join(""));
