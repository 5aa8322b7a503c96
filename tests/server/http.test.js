import { deepEqual, equal, rejects } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";

const SCENE = { layers: [{ type: "terrain", source: "builtin:sample" }] };
const TILE = "/5/0/0.png";
const PREFLIGHT = {
  method: "OPTIONS",
  headers: {
    "origin": "https://example.org",
    "access-control-request-method": "GET",
    "access-control-request-headers": "authorization",
  },
};
const ask = (handler, path, init) => handler(new Request(`http://localhost${path}`, init));

Deno.test("a preflight allows the origin that was given, and the headers that are asked for", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1, cors: "https://example.org/" });
  const { status, headers } = await ask(handler, TILE, PREFLIGHT);
  equal(status, 204);
  equal(headers.get("access-control-allow-origin"), "https://example.org");
  equal(headers.get("access-control-allow-methods"), "GET, HEAD, OPTIONS");
  equal(headers.get("access-control-allow-headers"), "authorization");
});

Deno.test("without cors, a preflight allows nothing", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  const { headers } = await ask(handler, TILE, PREFLIGHT);
  deepEqual([...headers.keys()].filter((name) => name.startsWith("access-control")), []);
});

Deno.test("If-None-Match is met by a star or by any of its tags, and never hides an error", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  const etag = (await ask(handler, TILE)).headers.get("etag");
  const cases = [
    [TILE, "*", 304],
    [TILE, `"other", W/${etag}`, 304],
    [TILE, '"other"', 200],
    ["/tilejson.json", "*", 304],
    ["/3/8/0.png", "*", 404],
  ];
  for (const [path, condition, status] of cases) {
    const response = await ask(handler, path, { headers: { "if-none-match": condition } });
    equal(response.status, status, `${path} ${condition}`);
  }
});

Deno.test("an address that cannot start a tile's address is refused", async () => {
  for (const url of ["", "/maps", "example.org", "https://example.org/?key=1", "https://example.org/{z}/{x}/{y}.png"]) {
    await rejects(createTileHandler(SCENE, { url }), /Cannot use URL.*whole address/, url);
  }
});

testWithFolder("serve --url sets the address in the TileJSON", async () => {
  await using server = await startServer(["--url", "https://example.org/maps/", "--threads", "1"]);
  const { tiles } = await (await fetch(`${server.url}tilejson.json?style=slope`)).json();
  deepEqual(tiles, ["https://example.org/maps/{z}/{x}/{y}.png?style=slope"]);
});
