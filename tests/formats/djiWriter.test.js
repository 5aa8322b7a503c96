import { deepEqual, doesNotMatch, equal, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { clearance, loadGeoid, openElevation, planMission } from "../../mod.ts";
import { EditableXML } from "../../lib/codecs/xml/EditableXML.ts";
import { chooseRoute } from "../../lib/formats/features/chooseRoute.ts";
import { parseShapes } from "../../lib/formats/features/table.ts";
import { bytesSource } from "../../lib/io/byteSource.ts";
import { listZip, readZipMember } from "../../lib/io/zip.ts";
import { actionGroup, DJI_HOME, DJI_PLACES, djiMembers, kmzOf, wpml } from "../support/flightFiles.js";
import { hypso, near, testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const [TEMPLATE, WAYLINES] = ["wpmz/template.kml", "wpmz/waylines.wpml"];
const LIMITS = { corridor: 30, maxClimb: 3, maxDescent: 3 };
const FOLLOW = { ...LIMITS, follow: 40 };
const hills = await openElevation("builtin:sample");

const routeOf = async (bytes) => chooseRoute(await parseShapes(bytes, "a.kmz"), { route: 1 });
const replaced = (name, old, text, members = djiMembers()) => ({
  ...members,
  [name]: members[name].replace(old, text),
});

function membersOf(bytes) {
  const zip = bytesSource(bytes, "a.kmz");
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const textOf = (member) => decoder.decode(readZipMember(zip, member, 1e7));
  return Object.fromEntries(listZip(zip, { withFolders: true }).map((member) => [member.name, textOf(member)]));
}

async function write(members, options = FOLLOW) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const planned = await planMission(hills, await routeOf(kmzOf(members)), { ...options, onWarning });
  const written = membersOf(planned.bytes);
  const [edited, flown] = [TEMPLATE, WAYLINES].map((name) =>
    written[name] && EditableXML.parse(written[name], Error).descendants("Placemark")
  );
  const own = DJI_PLACES.map(([lat, lon]) =>
    flown.findIndex((each) => each.child("Point", "coordinates").text === `${lon},${lat}`)
  );
  return { ...planned, written, edited, flown, own, warnings: warnings.join("\n") };
}

const VARIANTS = {
  "above take-off": {},
  "above sea level": { heightMode: "EGM96", height: 500 },
  "that starts under its security height": { config: { takeOffSecurityHeight: 120 } },
  "that slopes out and lands": { config: { flyToWaylineMode: "pointToPoint", finishAction: "autoLand" } },
  "that ends at its first waypoint": { config: { finishAction: "gotoFirstWaypoint" } },
};

for (const [name, variant] of Object.entries(VARIANTS)) {
  Deno.test(`a DJI mission ${name} is clear once it is corrected and read again`, async () => {
    const members = djiMembers(variant);
    const verdictOf = async (bytes) =>
      (await clearance(hills, await routeOf(bytes), { ...LIMITS, margin: 40 })).verdict;
    const { bytes, text, written, own } = await write(members);
    deepEqual([await verdictOf(kmzOf(members)), await verdictOf(bytes)], ["conflict", "clear"]);
    equal(text, written[WAYLINES]);
    equal(own[0] === 0, variant.config?.finishAction === "gotoFirstWaypoint");
    deepEqual((await write(members)).bytes, bytes);
  });
}

Deno.test("a DJI mission that is not corrected keeps every member as it was", async () => {
  const members = replaced(WAYLINES, /^/, '\uFEFF<?xml version="1.0"?>\r\n');
  deepEqual(Object.entries((await write(members, {})).written), Object.entries(members));
});

Deno.test("a template has the heights of its wayline, in its own mode", async () => {
  const geoid = await loadGeoid();
  const { edited, flown } = await write(djiMembers(VARIANTS["above sea level"]));
  equal(edited.length, flown.length);
  edited.forEach((placemark, i) => {
    const [lon, lat] = placemark.child("Point", "coordinates").text.split(",").map(Number);
    equal(placemark.number("ellipsoidHeight"), flown[i].number("executeHeight"));
    near(placemark.number("ellipsoidHeight") - placemark.number("height"), geoid.heightAt(lat, lon), 0.011);
    equal(placemark.number("useGlobalHeight"), 0);
  });
});

Deno.test("a template that had only a global height gets each waypoint's own", async () => {
  const { edited, flown } = await write(replaced(TEMPLATE, /<wpml:ellipsoidHeight>.*?<\/wpml:height>/g, ""));
  const heights = flown.map((each) => each.number("executeHeight"));
  for (const name of ["height", "ellipsoidHeight"]) deepEqual(edited.map((each) => each.number(name)), heights);
});

Deno.test("actions keep their waypoints and their stretches, and added waypoints their leg's speed", async () => {
  const { edited, flown, own } = await write(djiMembers());
  for (const placemarks of [edited, flown]) {
    const photos = placemarks.flatMap((each) => each.children("actionGroup"))
      .filter((group) => group.child("action", "actionActuatorFunc").text === "takePhoto")
      .map((group) => [group.number("actionGroupStartIndex"), group.number("actionGroupEndIndex")]);
    deepEqual(photos, [[0, 0], [1, 3], [1, 1], [2, 2], [3, 3]].map((range) => range.map((i) => own[i])));
    const speeds = placemarks.map((_, i) => i < own[0] ? 15 : 5 + own.findLastIndex((index) => index <= i));
    deepEqual(placemarks.map((each) => each.number("waypointSpeed")), speeds);
  }
});

Deno.test("the turns of the nose and the gimbal are shared among the pieces of their leg", async () => {
  const { edited, flown, own } = await write(djiMembers());
  ok(own[1] - own[0] > 1);
  const [[, start], [, end]] = DJI_PLACES;
  for (let i = own[0] + 1; i <= own[1]; i++) {
    const share = (parseFloat(flown[i].child("Point", "coordinates").text) - start) / (end - start);
    const heading = flown[i].number("waypointHeadingParam", "waypointHeadingAngle");
    near((heading + 360) % 360, 170 + 40 * share, 0.51);
    const turn = flown[i - 1].children("actionGroup").find((group) => String(group).includes("Evenly"));
    deepEqual([turn.number("actionGroupStartIndex"), turn.number("actionGroupEndIndex")], [i - 1, i]);
    near(turn.number("action", "actionActuatorFuncParam", "gimbalPitchRotateAngle"), -10 - 80 * share, 0.06);
    near(edited[i].number("gimbalPitchAngle"), -10 - 80 * share, 0.06);
    if (i < own[1]) equal(flown[i].number("waypointTurnParam", "waypointTurnDampingDist"), 1);
  }
});

Deno.test("one altitude changes a DJI mission's heights and adds nothing", async () => {
  const { flown } = await write(djiMembers(), { altitude: 170, above: "takeoff" });
  deepEqual(flown.map((each) => each.number("executeHeight")), [170, 170, 170, 170]);
});

Deno.test("heights for another take-off move the file's own, or say that it has none", async () => {
  const moved = await write(djiMembers(), { ...FOLLOW, home: "36.572,-84.212" });
  match(moved.warnings, /take-off at 36.572,-84.212.* is moved there/);
  equal((await clearance(hills, await routeOf(moved.bytes), { ...LIMITS, margin: 40 })).verdict, "clear");

  const bare = { ...djiMembers(), [TEMPLATE]: wpml({ finishAction: "goHome" }) };
  const { warnings, written } = await write(bare, { ...FOLLOW, home: DJI_HOME.join() });
  match(warnings, /take-off at 36.5707,-84.21, 414 m above sea level, which the DJI mission does not record/);
  equal(written[TEMPLATE], bare[TEMPLATE]);
});

Deno.test("a DJI mission returns at the height that was checked", async () => {
  const { written, warnings } = await write(djiMembers(), { ...FOLLOW, returnAltitude: 250 });
  for (const name of [TEMPLATE, WAYLINES]) match(written[name], /globalRTHHeight>250</);
  match(warnings, /return height is changed to 250 m/);
});

Deno.test("a return height that is not saved, is too low or is out of range is told", async () => {
  const without = replaced(WAYLINES, /<wpml:globalRTHHeight>.*?Height>/, "");
  const bare = replaced(TEMPLATE, /<wpml:globalRTHHeight>.*?Height>/, "", without);
  match((await write(bare, { ...FOLLOW, returnAltitude: 400 })).warnings, /not saved.* return at 400 m above take-off/);

  const low = await write(djiMembers({ config: { globalRTHHeight: 30 } }));
  const safe = Math.ceil(low.clearance.safeReturnAltitude - low.clearance.takeoff.elevation);
  match(low.warnings, new RegExp(`mission's return altitude of 30 m is under the safe one of ${safe} m`));
  const landing = djiMembers({ config: { finishAction: "autoLand" } });
  doesNotMatch((await write(landing, { ...FOLLOW, returnAltitude: safe })).warnings, /safe one|not saved|no effect/);

  for (const returnAltitude of [2, 1500]) await write(djiMembers(), { returnAltitude });
  for (const returnAltitude of [1.9, 1501]) await rejects(write(djiMembers(), { returnAltitude }), /2 m to 1500 m/);
});

Deno.test("a DJI mission climbs for its return after its last photograph", async () => {
  // From this home, the way back is over higher ground than the last waypoint's.
  const asked = { follow: 40, corridor: 30, home: "36.56,-84.25" };
  const { edited, flown, own, warnings, clearance } = await write(
    djiMembers({ config: { globalRTHHeight: 2 } }),
    asked,
  );
  const unraised = await write(djiMembers(), { ...asked, returnAltitude: 1500 });
  const heightOf = (placemark) => placemark.number("executeHeight");
  equal(clearance.verdict, "clear");
  match(warnings, /added after the mission's last/);
  match(warnings, /4 waypoints at which the camera is used/);
  near(heightOf(flown[own[3]]), heightOf(unraised.flown.at(-1)), 30);
  ok(heightOf(flown.at(-1)) > heightOf(flown[own[3]]) + 30);
  deepEqual(edited.map((each) => each.number("height")), flown.map(heightOf));
  for (const placemarks of [edited, flown]) {
    deepEqual(placemarks.map((each) => each.number("index")), [...placemarks.keys()]);
    equal(placemarks[own[3]].number("actionGroup", "actionGroupEndIndex"), own[3]);
    equal(placemarks[own[1]].number("actionGroup", "actionGroupEndIndex"), own[3]);
    for (const added of placemarks.slice(own[3] + 1)) {
      deepEqual([added.children("actionGroup"), added.number("waypointSpeed")], [[], 8]);
    }
  }
});

Deno.test("a DJI take-off point that is far from the terrain is warned of", async () => {
  const level = Math.round(682 - (await loadGeoid()).heightAt(...DJI_HOME));
  const { warnings } = await write(replaced(TEMPLATE, ",382<", ",682<"), {});
  match(warnings, new RegExp(`home is ${level} m above sea level, but the terrain at that place is 414 m`));
  doesNotMatch((await write(djiMembers(), {})).warnings, /home is/);
});

Deno.test("a DJI mission that cannot be written safely is refused, with the cause", async () => {
  const inFirst = (text) => replaced(WAYLINES, "</Placemark>", `${text}</Placemark>`);
  const refusals = [
    [replaced(TEMPLATE, ">waypoint<", ">mapping2d<"), /mapping2d mission again from its outline/],
    [djiMembers({ heightMode: "aboveGroundLevel" }), /DJI's own terrain/],
    [replaced(WAYLINES, "relativeToStartPoint", "realTimeFollowSurface"), /DJI's own terrain/],
    [replaced(WAYLINES, /<Folder>.*<\/Folder>/s, "$&$&"), /several routes/],
    [{ [TEMPLATE]: djiMembers()[TEMPLATE] }, /no waylines.wpml/],
    [replaced(TEMPLATE, "-84.224,", "-84.225,"), /differ in their waypoints/],
    [replaced(TEMPLATE, "relativeToStartPoint", "EGM96"), /their height modes/],
    [replaced(TEMPLATE, "index>2<", "index>1<"), /template cannot be read/],
    [replaced(TEMPLATE, /wpml([:=])/g, "ns1$1"), /different prefixes/],
    [djiMembers({ config: { flyToWaylineMode: "pointToPoint", finishAction: "gotoFirstWaypoint" } }), /slopes up/],
    [inFirst(actionGroup(9, [0, 2], "reachPoint", "takePhoto")), /for waypoints 1 to 3/],
    [inFirst("<wpml:resumePointIndex>2</wpml:resumePointIndex>"), /resumePointIndex may name one/],
  ];
  for (const [members, cause] of refusals) await rejects(write(members), cause);
  const wide = zipOf({ [WAYLINES]: Buffer.from(`\uFEFF${djiMembers()[WAYLINES]}`, "utf16le") });
  await rejects(planMission(hills, await routeOf(wide), FOLLOW), /not in UTF-8/);
  await rejects(planMission(hills, DJI_PLACES.map(String), { ...FOLLOW, format: "dji" }), /name its aircraft/);
});

testWithFolder("a .kmz is a DJI mission only with --format dji, and no map passes for one", async (cwd) => {
  Deno.writeFileSync(`${cwd}/a.kmz`, kmzOf(djiMembers()));
  const run = (...more) => hypso(["clearance", "builtin:sample", "a.kmz", "--follow", 40, ...more], { cwd });
  const namesIn = (name) => Object.keys(membersOf(Deno.readFileSync(`${cwd}/${name}`)));
  match((await run("-o", "earth.kmz")).err, /cannot fly.*give --format dji/);
  equal(namesIn("earth.kmz")[0], "doc.kml");
  await run("--format", "dji", "-o", "b.kmz");
  deepEqual(Deno.readFileSync(`${cwd}/b.kmz`), (await write(djiMembers(), { follow: 40 })).bytes);
  match((await run("--format", "dji", "--contours", 20, "-o", "c.kmz")).err, /--contours/);
  deepEqual(namesIn("c.kmz"), Object.keys(djiMembers()));
  match((await run("--format", "dji", "--overlay", "--size", 64, "-o", "d.kmz")).err, /a DJI mission holds no map/);
});
