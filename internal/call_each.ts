/**
 * Calls `fn` on every item, even if some calls throw. Then it throws the one
 * error, or an `AggregateError` of several.
 */
export function callEach<T>(
  items: Iterable<T>,
  fn: (item: T) => void,
  action: string,
): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      fn(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) {
    throw new AggregateError(
      errors,
      `Cannot ${action}: ${errors.length} callbacks threw`,
    );
  }
}
