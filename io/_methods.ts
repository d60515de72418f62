// Tests and guards for the methods of a user's object.

import { wrongType } from "../internal/guards.ts";

/** Whether `value` has a method called `name`. */
export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | undefined)?.[name] ===
    "function";
}

/** Requires a method called `name`. */
export function checkMethod(
  value: unknown,
  name: string,
  action: string,
  role: string,
): void {
  if (!hasMethod(value, name)) {
    throw wrongType(action, role, `an object with a ${name} method`, value);
  }
}

/** Requires `readSync` or `writeSync`, and tells the owner of a stream why it has none. */
export function checkBlocking(
  value: unknown,
  name: "readSync" | "writeSync",
  action: string,
  role: string,
): void {
  if (hasMethod(value, name)) return;
  if (!["on", "getReader", "getWriter"].some((key) => hasMethod(value, key))) {
    return checkMethod(value, name, action, role);
  }
  throw new TypeError(
    `Cannot ${action}: ${role} must be an object with a ${name} method, got a ` +
      `stream, which is asynchronous. For a file descriptor, pass ` +
      `{ ${name}: (bytes) => fs.${name}(fd, bytes)${
        name === "readSync" ? " || null" : ""
      } }`,
  );
}
