import { describe } from "../../internal/describe.ts";
import type { Codec, Field } from "./codec.ts";

/** The first step of a path: `.name` or `[index]`. */
const STEP = /^\.([^.[]*)|^\[(0|[1-9]\d*)\]/;

/** The field of `root` at a path such as `"path[1].x"`, with its whole offset. */
export function findField(root: Codec, path: string): Field {
  let codec = root;
  let offset = 0;
  for (let rest = `.${path}`; rest !== "";) {
    const [step, name, index] = firstStep(codec, rest);
    const { fields, items } = codec;
    if (items !== undefined && index !== undefined) {
      if (Number(index) >= items.count) {
        throw new RangeError(
          `Cannot find a field: ${
            describe(path)
          } is past the end of an array of ${items.count}`,
        );
      }
      codec = items.codec;
      offset += Number(index) * codec.size;
    } else {
      const field = name === undefined ? undefined : fields?.get(name);
      if (field === undefined) throw noSuchField(path);
      codec = field.codec;
      offset += field.offset;
    }
    rest = rest.slice(step.length);
  }
  return { name: path, offset, codec };
}

/** The last name of a path may itself hold a dot or a bracket. */
function firstStep(codec: Codec, rest: string): readonly string[] {
  const name = rest.slice(1);
  if (rest[0] === "." && codec.fields?.has(name)) return [rest, name];
  return STEP.exec(rest) ?? [];
}

/** The error for a name or path that leads to no field. */
export function noSuchField(path: string): RangeError {
  return new RangeError(
    `Cannot find a field: the struct has none named ${describe(path)}`,
  );
}
