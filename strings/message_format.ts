// printf as the logger needs it. The logger lies in another domain, so this file
// has no underscore, but the package does not export it.

import { allowNonFinite, formatOf, render } from "./_format/mod.ts";

/** The most conversions in a message whose arguments may be numbered, and so reused. */
const MAX_NUMBERED_CONVERSIONS = 65_536;

/**
 * Formats as `sprintf` does, except that an integer conversion prints NaN and the
 * infinities by name, and also gives the arguments left over. It gives `undefined`
 * for text that is no format for these arguments, or if one of them throws.
 */
export function formatMessage(
  format: string,
  args: readonly unknown[],
): { text: string; unused: unknown[] } | undefined {
  const most = format.includes("$") ? MAX_NUMBERED_CONVERSIONS : args.length;
  if (hasMoreConversions(format, most)) return undefined;
  try {
    const compiled = formatOf(format);
    return {
      text: render(allowNonFinite(compiled, args), args),
      unused: args.slice(compiled.arity),
    };
  } catch {
    return undefined;
  }
}

/** Spares compiling text such as a percent-encoded body, which could take gigabytes. */
function hasMoreConversions(format: string, most: number): boolean {
  let count = 0;
  for (let at = 0; (at = format.indexOf("%", at)) >= 0; at += 2) {
    if (format[at + 1] !== "%" && ++count > most) return true;
  }
  return false;
}
