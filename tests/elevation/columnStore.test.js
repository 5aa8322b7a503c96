import { equal, throws } from "node:assert/strict";
import { ColumnStore } from "../../lib/elevation/ColumnStore.ts";

const SIZE = { columns: 10, rows: 3000 };
const heightOf = (column, row) => 3000 * column + row;

/** Its last run of four columns is void. */
function tallStore() {
  return new ColumnStore(SIZE, 4, ({ firstColumn, columns, firstRow, rows }) => {
    if (firstColumn === 8) return null;
    return new Int16Array(columns * rows).map((_, i) =>
      heightOf(firstColumn + Math.floor(i / rows), firstRow + i % rows)
    );
  });
}

Deno.test("a single post is right, even after only a slab of its column was read", () => {
  const store = tallStore();
  equal(store.get(5, 2900, 10)[0], heightOf(5, 2900));
  for (const [column, row] of [[5, 2950], [5, 0], [0, 2999], [7, 1500]]) {
    equal(store.post(column, row), heightOf(column, row));
  }
  equal(store.post(9, 12), -32767);
});

Deno.test("a post beyond the grid is refused, and not taken from the next column", () => {
  for (const [column, row] of [[0, 3000], [1, -1], [10, 0], [NaN, 0]]) {
    throws(() => tallStore().post(column, row), RangeError);
  }
});
