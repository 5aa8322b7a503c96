import { deepEqual, equal, ok } from "node:assert/strict";
import { networkOverlay } from "../../lib/drawing/overlays/network.ts";
import { linksByLook, lookOf } from "../../lib/drawing/overlays/networkLinks.ts";
import { gap, heading, paginate, table } from "../../lib/drawing/pages/flow.ts";
import { boxAround, boxesOverlap, growBox } from "../../lib/image/geometry.ts";
import { Mercator } from "../../mod.ts";

const siteAt = (name, lat, lon) => ({ name, lat, lon });
const pairsOf = (sites) => sites.flatMap((one, i) => sites.slice(i + 1).map((other) => ({ one, other })));

Deno.test("a link's colour changes at 0, 10 and 20 dB", () => {
  deepEqual(
    [-0.01, 0, 9.99, 10, 19.99, 20, null].map((margin) => lookOf(margin).name),
    ["Fails", "0 to 10 dB", "0 to 10 dB", "10 to 20 dB", "10 to 20 dB", "20 dB or more", "Unknown"],
  );
});

Deno.test("of many failing links, only each group's best way out is drawn, and the legend says so", () => {
  const sites = [..."ABCDEFGH"].map((name, i) => siteAt(name, 0, i / 100));
  const groups = [[..."ABCD"], [..."EFGH"]];
  const links = pairsOf(sites).map((pair) => {
    const isInGroup = (pair.one.name < "E") === (pair.other.name < "E");
    return { ...pair, distance: 1, margin: isInGroup ? 25 : pair.one.lon - pair.other.lon };
  });
  const [working, failing] = linksByLook(links, groups);
  equal(working.drawn.length, 12);
  deepEqual(failing.drawn.map(({ one, other }) => one.name + other.name), ["DE"]);
  const { keys } = networkOverlay({ sites, links, groups, criticalSites: [], relays: [], relayLinks: [] });
  deepEqual(keys.slice(1).map(({ name }) => name), ["20 dB or more", "Fails (1 of 16 drawn)"]);
});

Deno.test("sites that are close together all have their names, apart from each other", () => {
  const sites = [[0, 0], [0, 0.002], [0.002, 0], [0.002, 0.002]].map((at, i) => siteAt(`A long name ${i}`, ...at));
  const { graphic } = networkOverlay({ sites, links: [], groups: [], criticalSites: [], relays: [], relayLinks: [] });
  graphic.generate(new Mercator({ center: { lat: 0, lon: 0 }, scale: 50_000, width: 400, height: 400 }));
  const boxes = [...graphic].at(-1).placedLabels().map((outline) => growBox(boxAround([outline]), -1));
  equal(boxes.length, sites.length);
  ok(pairsOf(boxes).every(({ one, other }) => !boxesOverlap(one, other)));
});

Deno.test("rows flow over pages, with a table's header on each and no heading at a foot", () => {
  const cells = Array.from({ length: 20 }, (_, i) => [String(i)]);
  const [header, ...body] = table([{ name: "N", share: 1 }], cells, 100);
  const title = heading("Title", 100);
  const pages = paginate([gap(50), title, header, ...body], 100);
  deepEqual(pages[1].slice(0, 2), [title, header]);
  ok(pages.slice(2).every(([first]) => first === header));
  deepEqual(pages.flat().filter((row) => body.includes(row)), body);
  ok(pages.every((rows) => rows.reduce((sum, row) => sum + (row.isGap ? 0 : row.height), 0) <= 100));
});
