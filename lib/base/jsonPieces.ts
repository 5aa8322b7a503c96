/** So many items of a list are made into text at once. */
const ITEMS_IN_PIECE = 200;

/** A value's JSON in pieces, so that a long list among its keys is never held whole as text. */
export function* jsonPieces(value: unknown): Generator<string> {
  if (isLongList(value)) {
    for (let at = 0; at < value.length; at += ITEMS_IN_PIECE) {
      yield (at === 0 ? "[" : ",") + JSON.stringify(value.slice(at, at + ITEMS_IN_PIECE)).slice(1, -1);
    }
    yield "]";
  } else if (value?.constructor === Object && Object.values(value).some(isLongList)) {
    let separator = "{";
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined || typeof item === "function") continue;
      yield `${separator}${JSON.stringify(key)}:`;
      yield* jsonPieces(item);
      separator = ",";
    }
    yield "}";
  } else yield JSON.stringify(value);
}

function isLongList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > ITEMS_IN_PIECE;
}
