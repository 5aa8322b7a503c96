// Whether things on the map hide each other.

/**
 * @param {Element} element
 * @param {Iterable<Element>} others
 */
export function overlapsAny(element, others) {
  const box = element.getBoundingClientRect();
  return [...others].some((other) => {
    const { left, right, top, bottom } = other.getBoundingClientRect();
    return left < box.right && box.left < right && top < box.bottom && box.top < bottom;
  });
}
