import { describe } from "../../internal/describe.ts";
import { type Codec, type Field, within, wrongKind } from "./codec.ts";

type Values = Record<string, unknown>;

/** A struct or a union of `fields`. Either reads as a plain object of them all. */
export function recordCodec(
  fields: readonly Field[],
  size: number,
  align: number,
  isUnion: boolean,
): Codec {
  return {
    size,
    align,
    depth: fields.reduce((max, { codec }) => Math.max(max, codec.depth), 0) + 1,
    values: fields.reduce((sum, { codec }) => sum + (codec.values ?? 1), 1),
    fields: new Map(fields.map((field) => [field.name, field])),
    read: fieldsReader(fields),
    write: isUnion ? unionWriter(fields, size) : structWriter(fields),
  };
}

function fieldsReader(fields: readonly Field[]): Codec["read"] {
  // Assigning to a name such as `__proto__` would not make a property.
  if (fields.some(({ name }) => name in Object.prototype)) {
    return (bytes, at) =>
      Object.fromEntries(fields.map(
        ({ name, offset, codec }) => [name, codec.read(bytes, at + offset)],
      ));
  }
  return (bytes, at) => {
    const values: Values = {};
    for (let i = 0; i < fields.length; i++) {
      const { name, offset, codec } = fields[i];
      values[name] = codec.read(bytes, at + offset);
    }
    return values;
  };
}

function structWriter(fields: readonly Field[]): Codec["write"] {
  return (bytes, at, values) => {
    if (!isObject(values)) return wrongKind("an object", values);
    for (let i = 0; i < fields.length; i++) {
      const { name, offset, codec } = fields[i];
      const misfit = codec.write(bytes, at + offset, values[name]);
      if (misfit !== undefined) return within(`.${name}`, misfit);
    }
  };
}

function unionWriter(members: readonly Field[], size: number): Codec["write"] {
  const expected = "an object with exactly one member of the union";
  return (bytes, at, values) => {
    if (!isObject(values)) return wrongKind(expected, values);
    let chosen: Field | undefined;
    let chosenValue: unknown;
    for (const member of members) {
      const value = memberOf(values, member.name);
      if (value === undefined) continue;
      if (chosen !== undefined) {
        const both = `${describe(chosen.name)} and ${describe(member.name)}`;
        return wrongKind(expected, values, both);
      }
      chosen = member;
      chosenValue = value;
    }
    if (chosen === undefined) return wrongKind(expected, values, "none");
    bytes.fill(0, at, at + size);
    const misfit = chosen.codec.write(bytes, at, chosenValue);
    return misfit && within(`.${chosen.name}`, misfit);
  };
}

/** The value given for a member. What every object inherits does not count. */
function memberOf(values: Values, name: string): unknown {
  const value = values[name];
  return value === undefined ||
      name in Object.prototype && !Object.hasOwn(values, name)
    ? undefined
    : value;
}

function isObject(value: unknown): value is Values {
  return typeof value === "object" && value !== null;
}
