import assert from "node:assert/strict";
import { jsonPieces } from "../../lib/base/jsonPieces.ts";

Deno.test("JSON in pieces is the JSON of the whole", () => {
  for (const length of [0, 200, 201, 400, 1001]) {
    const legs = Array.from({ length }, (_, i) => i % 7 ? { i, top: NaN } : undefined);
    for (const value of [legs, { gone: undefined, 'a"b': null, legs, last: { legs } }, null]) {
      assert.equal([...jsonPieces(value)].join(""), JSON.stringify(value));
    }
  }
  assert.ok([...jsonPieces({ legs: Array(5000).fill(1) })].every((piece) => piece.length < 1000));
});
