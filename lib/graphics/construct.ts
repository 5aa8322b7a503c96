/**
 * Makes an object of the same class as `original` by running only the constructor of `base`, one of its ancestors. So a
 * subclass can be cloned whatever its own constructor takes.
 */
export function constructLike<T extends object, Arguments extends unknown[]>(
  original: T,
  base: abstract new (...values: Arguments) => object,
  ...values: Arguments
): T {
  return Reflect.construct(base, values, original.constructor);
}
