// The part of @std/testing/bdd that the project uses, on top of node:test.

import * as runner from "node:test";

type Body = () => void | Promise<void>;
type Rest = [body: Body] | [options: { ignore: boolean }, body: Body];

function adapt(
  register: (name: string, options: object, body: Body) => unknown,
): (name: string, ...rest: Rest) => void {
  return (name, ...rest) => {
    const [{ ignore }, body] = rest.length === 1
      ? [{ ignore: false }, rest[0]]
      : rest;
    register(name, { skip: ignore }, () => body());
  };
}

export const describe = adapt(runner.describe);
export const it = adapt(runner.it);
