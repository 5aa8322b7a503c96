import { deepEqual, equal, match, notDeepEqual, ok } from "node:assert/strict";
import { request } from "node:http";
import { runCommandLine } from "../../lib/cli/main.ts";
import { createTileHandler, decodeImage, LatLonPoint, OMPoint, openElevation, viewshed } from "../../mod.ts";
import { save, saveCell } from "../support/cells.js";
import { hypsoOutput, MOD, near, output, testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";

const SAMPLE = "builtin:sample";
const sceneOf = (source) => ({ layers: [{ type: "terrain", source }] });
const open = (source = SAMPLE, options = {}) => createTileHandler(sceneOf(source), { threads: 1, ...options });
const get = (handler, path, init) => handler(new Request(`http://localhost:1${path}`, init));
const json = async (handler, path) => await (await get(handler, path)).json();
const wordsOf = (query) =>
  [...new URLSearchParams(query)].flatMap(([name, value]) => value ? [`--${name}`, value] : `--${name}`);

const SIGHT = "from=36.5,-84.3&to=36.7,-84.2&from-height=30&frequency=900";
const SEEN = "at=36.6,-84.25&height=30&radius=2km";
const LINK = "at=36.6,-84.25&to=36.7,-84.2&frequency=868";
const SIGNAL = "at=36.6,-84.25&radius=2km&frequency=868&power=25mW";
/** Minutes of work, so a test that waited for it would get the time limit's answer. */
const ENDLESS = `/radio.json?frequency=900&radius=200km${"&at=36.6,-84.25".repeat(16)}`;

testWithFolder("each file that is served has the bytes of the command's", async (folder) => {
  using handler = await open();
  const cases = [
    ["profile", "from=36.5,-84.3&to=36.7,-84.2&step=500", "csv json"],
    ["profile", `${SIGHT}&size=400x300&title=A to B`, "png"],
    ["viewshed", `${SEEN}&at=36.61,-84.25&result=count&size=300&scale-bar&ramp=gray`, "geojson tif png kmz"],
    ["radio", LINK, "png"],
    ["radio", `${SIGNAL}&size=300`, "geojson tif png kmz"],
  ];
  for (const [tool, query, forms] of cases) {
    for (const form of forms.split(" ")) {
      const path = `${folder}/${tool}.${form}`;
      equal(await runCommandLine([tool, SAMPLE, ...wordsOf(query), "-o", path]), 0);
      deepEqual(await (await get(handler, `/${tool}.${form}?${query}`)).bytes(), Deno.readFileSync(path), path);
    }
  }
  for (const [tool, query] of [["viewshed", SEEN], ["radio", LINK], ["radio", SIGNAL]]) {
    const printed = await hypsoOutput([tool, SAMPLE, ...wordsOf(query), "--json"]);
    equal(await (await get(handler, `/${tool}.json?${query}`)).text(), printed);
  }
});

Deno.test("a request that names a file, or passes a limit, is refused with the reason", async () => {
  using handler = await open();
  const refusals = [
    ...["observers", "output", "threads", "georef", "paper", "mask", "source-crs"].map((name) => [
      `/viewshed.png?${SEEN}&${name}=x`,
      new RegExp(`does not take the option "${name}"`),
    ]),
    [`/radio.json?${SIGNAL}&sites=x.csv`, /"sites"/],
    [`/radio.json?${SIGNAL}&pattern=x.csv`, /"pattern"/],
    [`/viewshed.png?${SEEN}&ramp=deno.json`, /ramp "deno.json"/],
    [`/viewshed.png?${SEEN}&out=x.png`, /Unknown option "out"/],
    [`/viewshed.png?${SEEN}&hieght=3`, /"hieght": did you mean height/],
    [`/viewshed.png?${SEEN}&legend=perhaps`, /legend/],
    [`/viewshed.png?${SEEN}&height=`, /height needs a value/],
    ["/viewshed.json?at=36.6,-84.25", /^The viewshed command needs radius LENGTH\n$/],
    ["/viewshed.json?at=36.6,-84.25&radius=201km", /radius in metres is 201,000.*200,000/],
    [`/viewshed.json?${SEEN}&at=30,-90`, /posts in range/],
    [`/radio.json?${SIGNAL}&at=30,-90`, /posts in range/],
    [`/viewshed.json?${SEEN}${"&at=36.6,-84.25".repeat(16)}`, /places is 17/],
    [`/profile.json?${SIGHT}&step=0.1`, /number of points/],
    [`/profile.png?${SIGHT}&size=4097x300`, /side in pixels is 4,097/],
    [`/viewshed.png?${SEEN}&size=4000&bbox=-84.26,36.5,-84.24,36.7`, /side in pixels/],
    [`/profile.png?${SIGHT}&title=${"x".repeat(4096)}`, /query's length/],
    [`/radio.tif?${LINK}`, /A link has no .tif/],
  ];
  for (const [path, reason] of refusals) {
    const response = await get(handler, path);
    match(await response.text(), reason);
    equal(response.status, 400, path);
  }
  equal((await get(handler, "/viewshed.json?at=0,0&radius=1km")).status, 422);
});

Deno.test("a scene with no heights offers no tools", async () => {
  using bare = await createTileHandler({ layers: [{ type: "graticule" }] }, { threads: 1 });
  using handler = await open();
  equal((await json(bare, "/tilejson.json")).tools, undefined);
  equal((await get(bare, `/viewshed.json?${SEEN}`)).status, 422);
  deepEqual((await json(handler, "/tilejson.json")).tools, { maxRadius: 200_000 });
});

Deno.test("an overlay lies where its bounds say", async () => {
  using handler = await open();
  const { image, bounds: [west, south, east, north], legend } = await json(handler, `/view/viewshed?${SEEN}`);
  const { width, height, data } = await decodeImage(Uint8Array.from(atob(image.split(",")[1]), (c) => c.charCodeAt(0)));
  const seen = viewshed(await openElevation(SAMPLE), { at: "36.6,-84.25", height: 30, radius: 2000 });
  const mercator = (lat) => Math.asinh(Math.tan(lat * Math.PI / 180));
  for (let column = 1; column < seen.columns - 1; column++) {
    for (let row = 1; row < seen.rows - 1; row++) {
      const [lat, lon] = [seen.south + row * seen.latStep, seen.west + column * seen.lonStep];
      const x = Math.floor(width * (lon - west) / (east - west));
      const y = Math.floor(height * (mercator(north) - mercator(lat)) / (mercator(north) - mercator(south)));
      equal(data[4 * (y * width + x) + 3] > 100, seen.valueAt(lat, lon) === 1, `${lat},${lon}`);
    }
  }
  deepEqual(legend.map(({ name }) => name), ["Visible"]);
});

testWithFolder("an overlay across the dateline runs on past 180", async (folder) => {
  for (const lon of [179, -180]) saveCell(folder, { lon, height: () => 5 });
  using handler = await open(folder);
  const { bounds: [west, , east] } = await json(handler, "/view/viewshed?at=10.5,-179.99&radius=11km");
  near(west, 179.9, 0.03);
  near(east, 180.11, 0.03);
});

Deno.test("the viewer's words follow the unit, and warnings reach the client", async () => {
  using handler = await open();
  const { leastClearance } = await json(handler, `/profile.json?${SIGHT}`);
  const { words, verdict } = await json(handler, `/view/profile?${SIGHT}&unit=ft`);
  near(Number(words[1].match(/(\S+) ft/)[1]), leastClearance.clearance / 0.3048, 0.051);
  equal(verdict, "hidden");
  const { headers } = await get(handler, `/viewshed.json?${SEEN}&height=5`);
  match(JSON.parse(headers.get("hypso-warnings"))[0], /given 2 times/);
  match((await json(handler, `/view/viewshed?${SEEN}&height=5`)).warnings[0], /given 2 times/);
});

Deno.test("a height's place is given in MGRS on request", async () => {
  using handler = await open();
  equal((await json(handler, "/elevation?at=0,3&mgrs")).mgrs, "31N EA 00000 00000");
  for (const [lat, lon] of [[36.6, -84.25], [-33.9, 151.2], [60.1, 4.5], [88, -20], [-86, 100]]) {
    const place = LatLonPoint.parse((await json(handler, `/elevation?at=${lat},${lon}&mgrs`)).mgrs);
    near(place.lat, lat, 1e-5);
    near(place.lon, lon, 1e-5 / Math.cos(lat * Math.PI / 180));
  }
});

Deno.test("a program's own source and graphics do not stop questions", async () => {
  const layers = [{ type: "terrain", source: await openElevation(SAMPLE) }, new OMPoint({ at: "36.6,-84.25" })];
  using live = await createTileHandler({ layers });
  using plain = await open();
  const path = `/viewshed.png?${SEEN}&size=200`;
  deepEqual(await (await get(live, path)).bytes(), await (await get(plain, path)).bytes());
});

testWithFolder("the queue is bounded, tiles keep coming, and a client that leaves frees its place", async () => {
  using handler = await open(SAMPLE, { maxQuestions: 1 });
  const clients = [new AbortController(), new AbortController()];
  const [running, waiting] = clients.map(({ signal }) => get(handler, ENDLESS, { signal }));
  const refused = await get(handler, `/viewshed.json?${SEEN}`);
  deepEqual([refused.status, refused.headers.get("retry-after")], [503, "1"]);
  equal((await get(handler, "/10/272/400.png")).status, 200);
  clients[1].abort();
  match(await (await waiting).text(), /withdrawn/);
  const next = get(handler, `/viewshed.json?${SEEN}`);
  clients[0].abort();
  match(await (await running).text(), /withdrawn/);
  equal((await next).status, 200);
});

testWithFolder("a question is stopped when its time is up", async () => {
  using handler = await open(SAMPLE, { maxSeconds: 0.05 });
  const response = await get(handler, ENDLESS);
  equal(response.status, 503);
  match(await response.text(), /over 0.05 s/);
});

testWithFolder("answers follow a file that changes, and errors keep its folder to themselves", async (folder) => {
  const path = "/profile.json?from=10.2,20.2&to=10.3,20.3";
  const cell = saveCell(folder, { height: () => 100 });
  using handler = await open(folder);
  equal((await json(handler, path)).points[0].elevation, 100);
  saveCell(folder, { height: () => 200 });
  equal((await json(handler, path)).points[0].elevation, 200);
  save(cell, Deno.readFileSync(cell).fill(7, 4000));
  const response = await get(handler, path);
  const reason = await response.text();
  ok(response.status === 422 && reason.includes("n10.dt0") && !reason.includes(folder), reason);
});

/** Asks a server on this machine under some host's name. */
function askAs(server, host, path, signal) {
  return new Promise((resolve, reject) => {
    const options = {
      host: "127.0.0.1",
      port: new URL(server.url).port,
      path,
      headers: { host },
      agent: false,
      signal,
    };
    request(options, async (response) => {
      resolve({ status: response.statusCode, text: (await Array.fromAsync(response)).join("") });
    }).on("error", reject).end();
  });
}

const IN_CELL = "at=10.5,20.5&radius=5km&size=200";

testWithFolder("on loopback a foreign host is refused, and the command that is shown works", async (folder) => {
  const cells = `${folder}/Bob's cells`;
  saveCell(cells, { height: (_lat, _lon, column) => 100 + 50 * (column % 3) });
  await using server = await startServer([cells, "--source-unit", "ft"]);
  for (const host of ["example.org", "localhost.example.org", "127.0.0.1.example.org:80"]) {
    for (const path of ["/", "/tilejson.json"]) equal((await askAs(server, host, path)).status, 403, host);
  }
  for (const host of ["localhost:8000", "127.0.0.1", "[::1]:1"]) equal((await askAs(server, host, "/")).status, 200);

  const query = `${IN_CELL}&title=${encodeURIComponent("--it's $HOME")}`;
  const { command } = await (await fetch(`${server.url}view/viewshed?${query}`)).json();
  const served = await (await fetch(`${server.url}viewshed.png?${query}`)).bytes();
  notDeepEqual(await (await fetch(`${server.url}viewshed.png?${IN_CELL}`)).bytes(), served);
  if (Deno.build.os === "windows") return;
  await output("sh", ["-c", `hypso() { "$DENO" run -qRW "$MOD" "$@"; }; ${command}`], {
    cwd: folder,
    env: { DENO: Deno.execPath(), MOD },
  });
  deepEqual(Deno.readFileSync(`${folder}/viewshed.png`), served);
});

testWithFolder(
  "behind a proxy, or in a program, the public host is answered and folders are not shown",
  async (folder) => {
    saveCell(`${folder}/cells`);
    const path = `/view/viewshed?${IN_CELL}`;
    const expected = "hypso viewshed cells --at 10.5,20.5 --radius 5km --size 200 -o viewshed.png";
    await using server = await startServer([`${folder}/cells`, "--url", "https://maps.example.org/terrain"]);
    equal(JSON.parse((await askAs(server, "maps.example.org", path)).text).command, expected);
    equal((await askAs(server, "example.org", "/")).status, 403);
    using handler = await open(`${folder}/cells`);
    equal((await (await handler(new Request(`http://example.org${path}`))).json()).command, expected);
  },
);

testWithFolder("a closed connection stops its question", async () => {
  await using server = await startServer([]);
  const client = new AbortController();
  const left = askAs(server, "localhost", ENDLESS, client.signal).catch(() => {});
  await askAs(server, "localhost", "/10/272/400.png");
  client.abort();
  await left;
  // Behind the first question, this would wait for the whole time limit.
  equal((await askAs(server, "localhost", `/viewshed.json?${SEEN}`, AbortSignal.timeout(30_000))).status, 200);
});

testWithFolder("a height is served in feet or above the ellipsoid, and reading options are refused", async () => {
  using handler = await open();
  for (const query of ["unit=ft", "above=ellipsoid"]) {
    const printed = await hypsoOutput(["elevation", SAMPLE, "--at", "36.6,-84.25", ...wordsOf(query)]);
    near((await json(handler, `/elevation?at=36.6,-84.25&${query}`)).elevation, Number(printed), 0.011);
  }
  equal((await get(handler, "/elevation?at=36.6,-84.25&fill-sea")).status, 400);
});

testWithFolder("an answer warns of a range that is mostly beyond the heights", async () => {
  using handler = await open();
  for (const question of ["viewshed.json?", "radio.json?frequency=900&"]) {
    const response = await get(handler, `/${question}at=36.45,-84.41&radius=3km`);
    match(decodeURIComponent(response.headers.get("Hypso-Warnings")), /Much of the range has no heights/);
  }
});

testWithFolder("least heights above the sea are not summed up as nothing seen", async () => {
  using handler = await open();
  const { words } = await json(handler, `/view/viewshed?${SEEN}&result=least-height&target-above=sea`);
  match(words[0], /^Least heights are given for the 12.\d km²/);
});

testWithFolder("a date is reported where a horizon's format has no sun", async () => {
  using handler = await open();
  const warningsOf = async (format) => {
    const response = await get(handler, `/horizon.${format}?at=36.6,-84.25&radius=2km&step=30&date=2025-06-21`);
    return response.headers.get("Hypso-Warnings");
  };
  match(await warningsOf("csv"), /does not use date/);
  equal(await warningsOf("json"), null);
});
