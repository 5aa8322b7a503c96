/**
 * Gives a clone the public fields of its original, among them those that a subclass added. Functions are left, since
 * they may be bound to the original, and so is the projection inside a wrapper, which is cloned on its own.
 */
export function copyFields<T extends object>(original: T, copy: T): T {
  for (const [key, value] of Object.entries(original)) {
    if (key !== "inner" && typeof value !== "function") Reflect.set(copy, key, value);
  }
  return copy;
}
