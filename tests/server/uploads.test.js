import { deepEqual, doesNotMatch, equal, match, ok, rejects } from "node:assert/strict";
import { fetchInput } from "../../lib/io/fetchedFiles.ts";
import { firstPresent, listFiles, readText } from "../../lib/io/files.ts";
import { withOnlyFile } from "../../lib/io/onlyFile.ts";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import { LIMITS } from "../../lib/questions/limits.ts";
import { createTileHandler } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypsoOutput, testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";
import { zipOf } from "../support/zip.js";

const SAMPLE = "builtin:sample";
const ON_LOOPBACK = { hostname: "127.0.0.1", port: 0, onListen() {} };
const SITES = "name,lat,lon\nHill,36.586,-84.267\nFarm,36.6,-84.25\n";
const NETWORK = "/network.json?frequency=868";
const FLIGHT = "/clearance.json?altitude=1500&above=sea";
const LINE = "<Placemark><LineString><coordinates>-84.3,36.5 -84.29,36.51</coordinates></LineString></Placemark>";

const encode = (text) => new TextEncoder().encode(text);
const kml = (content) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${content}</Document></kml>`;

function formOf(part, name, content) {
  const form = new FormData();
  form.append(part, new Blob([content]), name);
  return form;
}

/** A server on loopback. `post` sends one file, and gives the reply. */
async function serve(options = {}) {
  const handler = await createTileHandler({ layers: [{ type: "terrain", source: SAMPLE }] }, {
    threads: 1,
    ...options,
  });
  const server = Deno.serve(ON_LOOPBACK, handler);
  const url = `http://127.0.0.1:${server.addr.port}`;
  async function post(path, part, name, content, headers) {
    const response = await fetch(url + path, { method: "POST", body: formOf(part, name, content), headers });
    const bytes = await response.bytes();
    const [option, warnings] = ["hypso-option", "hypso-warnings"].map((header) => response.headers.get(header));
    return { status: response.status, bytes, text: new TextDecoder().decode(bytes), option, warnings };
  }
  return { url, handler, post, [Symbol.asyncDispose]: () => (handler.close(), server.shutdown()) };
}

testWithFolder("the command on show names an upload, and makes the same file from it", async (folder) => {
  await using server = await serve();
  const cases = [
    ["network", "frequency=868&size=400x300", "sites", "sites.csv", SITES],
    ["clearance", "altitude=1500&above=sea&unit=ft", "route", "trip.kmz", zipOf({ "doc.kml": encode(kml(LINE)) })],
  ];
  for (const [question, query, ...file] of cases) {
    const [, name, content] = file;
    const view = await server.post(`/view/${question}?${query}`, ...file);
    equal(view.status, 200, view.text);
    const { command } = JSON.parse(view.text);
    const words = command.split(" ").slice(1, -1);
    ok(words.includes(name), command);
    save(`${folder}/${name}`, content);
    await hypsoOutput([...words.map((word) => word === name ? `${folder}/${name}` : word), `${folder}/a.png`]);
    deepEqual((await server.post(`/${question}.png?${query}`, ...file)).bytes, Deno.readFileSync(`${folder}/a.png`));
  }
});

testWithFolder("a bad upload is refused with its name and its option", async () => {
  await using server = await serve();
  const empty = await server.post(NETWORK, "sites", "Mine.csv", "name,lat,lon\nHill,north,west\n");
  deepEqual([empty.status, empty.option], [400, "sites"]);
  match(empty.text, /"Mine.csv"/);
  match((await server.post(NETWORK, "output", "a.csv", SITES)).text, /Unknown part "output".* as sites/);
  match((await server.post(`${NETWORK}&sites=a.csv`, "sites", "a.csv", SITES)).text, /upload the file in a POST/);
  equal((await server.post("/tilejson.json", "sites", "a.csv", SITES)).status, 405);
  const headers = { "content-type": "multipart/form-data; boundary=x" };
  match(await (await fetch(server.url + NETWORK, { method: "POST", headers, body: "--x" })).text(), /cut short|needs/);
});

testWithFolder("a body past the limit is refused before it is all read, with or without its length", async () => {
  await using server = await serve();
  for (const length of [{}, { "content-length": String(4 * LIMITS.upload) }]) {
    let sent = 0;
    const body = new ReadableStream({ pull: (stream) => (sent += 1 << 20, stream.enqueue(new Uint8Array(1 << 20))) });
    const headers = { "content-type": "multipart/form-data; boundary=x", ...length };
    const response = await server.handler(new Request(server.url + NETWORK, { method: "POST", headers, body }));
    equal(response.status, 413);
    match(await response.text(), /limit of 16 MB/);
    ok(sent <= ("content-length" in length ? 0 : LIMITS.upload) + (2 << 20), String(sent));
  }
  equal((await server.post(NETWORK, "sites", "a.csv", new Uint8Array(LIMITS.upload))).status, 413);
});

testWithFolder("what an upload unpacks to, its rows and its points have limits", async () => {
  await using server = await serve();
  const half = new Uint8Array(LIMITS.unpacked / 2 + 1).fill(32);
  const swollen = zipOf({ "doc.kml": half, "more.kml": half });
  match((await server.post(FLIGHT, "route", "a.kmz", swollen)).text, /unpacked size of "a.kmz" in MB is 33.* is 32/);
  const sites = `lat,lon\n${"36.6,-84.25\n".repeat(61)}`;
  match((await server.post(NETWORK, "sites", "a.csv", sites)).text, /sites in "a.csv" is 61.* limit is 60/);
  const coordinates = Array.from({ length: LIMITS.points + 1 }, (_, i) => [-84.3 + i / 1e6, 36.6]);
  const track = JSON.stringify({ type: "LineString", coordinates });
  match((await server.post(FLIGHT, "route", "a.geojson", track)).text, /points in "a.geojson" is 100,001/);
});

testWithFolder("uploads are taken only from the server's own page, whatever CORS allows", async () => {
  await using server = await serve({ cors: "*", url: "https://maps.example.org/terrain" });
  const cases = [
    [200, {}],
    [200, { "origin": server.url, "sec-fetch-site": "same-origin" }],
    [200, { "origin": "https://maps.example.org", "sec-fetch-site": "same-origin" }],
    [403, { "origin": "https://example.org" }],
    [403, { "origin": "http://maps.example.org" }],
    [403, { "origin": "http://127.0.0.1:1" }],
    [403, { "origin": "null" }],
    [403, { "sec-fetch-site": "cross-site" }],
    [403, { "origin": server.url, "sec-fetch-site": "same-site" }],
  ];
  for (const [status, headers] of cases) {
    equal((await server.post(NETWORK, "sites", "a.csv", SITES, headers)).status, status, JSON.stringify(headers));
  }
});

/** A server of this test's own, which counts the requests that it should never get. */
function bystander() {
  const asked = [];
  const server = Deno.serve(ON_LOOPBACK, (request) => (asked.push(request.url), new Response(kml(LINE))));
  return { asked, url: `http://127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

testWithFolder(
  "nothing in an upload opens a file or a URL, and a file that is there fares no better",
  async (folder) => {
    await using server = await serve();
    await using other = bystander();
    save(`${folder}/there.csv`, "azimuth,gain\n0,0\n180,-20\n");
    save(`${folder}/there.kml`, kml(LINE));
    const withPattern = (name) =>
      server.post(NETWORK, "sites", "a.csv", `lat,lon,pattern\n36.5,-84.3,${name}\n36.6,-84.3,`);
    for (const name of [`${folder}/there.csv`, `${folder}/absent.csv`, "../deno.json"]) {
      match((await withPattern(name)).text, /an upload cannot name/, name);
    }
    match((await withPattern(`${other.url}/a.csv`)).text, /not a URL/);
    match((await withPattern("omni")).warnings, /names no file/);

    for (const target of [`${folder}/there.kml`, `file://${folder}/there.kml`, `${other.url}/there.kml`]) {
      const link = kml(`<NetworkLink><Link><href>${target}</href></Link></NetworkLink>`);
      const entity = `<!DOCTYPE kml [<!ENTITY line SYSTEM "${target}">]>${kml("&line;")}`;
      const files = [["a.kml", link], ["a.kmz", zipOf({ "doc.kml": encode(link) })], ["a.kml", entity]];
      for (const file of files) {
        equal(
          (await server.post(FLIGHT, "route", ...file)).status,
          400,
          `${file[0]} ${target}`,
        );
      }
    }
    const azimuths = `0\n${Array.from({ length: 361 }, (_, azimuth) => `${azimuth} 1\n`).join("")}`;
    save(`${folder}/pair.el`, "damaged");
    const link = "/radio.json?at=36.6,-84.25&to=36.61,-84.25&frequency=868";
    match((await server.post(link, "pattern", `${folder}/pair.az`, azimuths)).warnings, /pair.az\\" is read alone/);
    deepEqual(other.asked, []);
  },
);

testWithFolder("a file's name is never a path", async (folder) => {
  await using server = await serve();
  await using other = bystander();
  save(`${folder}/there.kml`, "damaged");
  const { text: expected } = await server.post(FLIGHT, "route", "a.kml", kml(LINE));
  const names = [`${folder}/there.kml`, "../../a.kml", "..\\a.kml", "..", "-", "@list", "file:a.kml", "http:a.kml"];
  for (const name of [...names, `${other.url}/a.kml`, "/dev/stdin", "builtin:sample", "deno.json", "*.kml"]) {
    equal((await server.post(FLIGHT, "route", name, kml(LINE))).text, expected, name);
  }
  const { command } = JSON.parse(
    (await server.post("/view/network?frequency=868", "sites", `${folder}/a.csv`, SITES)).text,
  );
  doesNotMatch(command, /\//);
  deepEqual(other.asked, []);
});

testWithFolder(
  "whatever a reader of an upload tries, it has no other file, while other work keeps its own",
  async (folder) => {
    await using other = bystander();
    const there = `${folder}/there.txt`;
    save(there, "on disk");
    const confined = (read) => withOnlyFile({ name: "a.txt", bytes: encode("sent") }, async () => (await null, read()));
    const reading = confined(() => readText("a.txt", 100));
    equal(readText(there, 100), "on disk");
    equal(await reading, "sent");
    const attempts = [
      () => readText(there, 100),
      () => firstPresent([there]),
      () => listFiles(folder),
      () => fetchInput(`${other.url}/a.txt`),
      () => OutputFile.save(`${folder}/new.txt`, "text"),
      () => OutputFile.save("a.txt", "text"),
    ];
    for (const attempt of attempts) await rejects(confined(attempt), /an upload cannot name/, String(attempt));
    deepEqual([other.asked, Array.from(Deno.readDirSync(folder), ({ name }) => name)], [[], ["there.txt"]]);
  },
);

testWithFolder("a server that may write nothing takes uploads", async () => {
  await using server = await startServer([SAMPLE]);
  const body = formOf("route", "a.kmz", zipOf({ "doc.kml": encode(kml(LINE)) }));
  const response = await fetch(`${server.url}clearance.gpx?altitude=1500&above=sea`, { method: "POST", body });
  match(await response.text(), /<gpx/);
});
