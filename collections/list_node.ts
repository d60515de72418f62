/**
 * The handle on one value of a `LinkedList`.
 *
 * @module
 */

/**
 * A handle on one value of a `LinkedList`. It follows that value through moves,
 * sorts and `concat`, and is stale once the value is removed. As JSON it is
 * `{ value }`. Its links are getters, so a spread has none. Compare nodes with
 * `===`: deep equality may pass two nodes of one value.
 */
export interface ListNode<T> {
  /** The value. */
  readonly value: T;
  /** The node after this one. */
  readonly next: ListNode<T> | undefined;
  /** The node before this one. */
  readonly previous: ListNode<T> | undefined;
}
