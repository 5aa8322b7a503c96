import { deepEqual, doesNotMatch, equal, match, ok, rejects } from "node:assert/strict";
import { magneticFieldAt } from "../../lib/geo/magneticField.ts";
import { OMText } from "../../lib/graphics/OMText.ts";
import { textBox } from "../../lib/image/font.ts";
import { boxesOverlap } from "../../lib/image/geometry.ts";
import { drawMagneticNorths } from "../../lib/scene/sheet/north.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { render } from "../../mod.ts";
import { near } from "../support/harness.js";

const RADIANS = Math.PI / 180;
const VIEW = { center: "36.6,-84.25", scale: 50_000, paper: "A4", dpi: 36, declination: "2026-01-01" };
const UTM = [{ type: "utm-grid" }];

async function sheetOf(changes, layers = UTM) {
  const warnings = [];
  const stage = await Stage.load({ view: { ...VIEW, ...changes }, layers }, {
    onWarning: (text) => warnings.push(text),
  });
  await stage.showView();
  const texts = [...stage.sheet.margin].filter((graphic) => graphic instanceof OMText);
  return { view: stage.sheet.view, warnings, words: texts.map(({ text }) => text).join(" ") };
}

/** The degrees that a sheet says to add to some kind of bearing. Its rule for the way back must undo that. */
function correctionIn(words, kind) {
  const angle = "(add|subtract) (\\d+)°(\\d+)′";
  const rule = `From a ${kind} bearing to a magnetic bearing, ${angle}. From magnetic to ${kind}, ${angle}`;
  const parts = words.match(rule).slice(1);
  const [there, back] = [0, 3].map((i) => (parts[i] === "add" ? 1 : -1) * (Number(parts[i + 1]) + parts[i + 2] / 60));
  equal(back, -there);
  return there;
}

// Both hemispheres, both sides of a central meridian, and declinations to both sides.
const PLACES = [[36.6, -84.25], [47, -125], [60.5, 7], [68, 29], [-44, 169], [-44, 173], [-33, 19], [-33, 23]];
for (const [lat, lon] of PLACES) {
  Deno.test(`at ${lat}, ${lon} the rules turn a bearing towards magnetic north into 0°`, async () => {
    const { declination } = magneticFieldAt({ lat, lon }, 2026);
    const meridian = 6 * Math.floor(lon / 6) + 3;
    const convergence = Math.atan(Math.tan((lon - meridian) * RADIANS) * Math.sin(lat * RADIANS)) / RADIANS;
    const { words, warnings } = await sheetOf({ center: [lat, lon].join() }, [{ type: "utm-grid", kind: "mgrs" }]);
    near(declination + correctionIn(words, "true"), 0, 1 / 120);
    near(declination - convergence + correctionIn(words, "grid"), 0, 1 / 60);
    const side = (angle) => angle < 0 ? "west" : "east";
    match(words, RegExp(`${side(declination)} of true north and \\S+ ${side(declination - convergence)} of UTM grid`));
    deepEqual(warnings, []);
  });
}

Deno.test("a sheet gives the date, the yearly change and the model", async () => {
  const { words } = await sheetOf({ center: "43,93", declination: "2025-01-01" });
  match(words, /on 2025-01-01, magnetic north \(MN\) is 0°3[45]′ east of true north/);
  match(words, /It moves \d′ west a year.*World Magnetic Model 2025 \(NOAA/);
  match(words, /MN 0°3[45]′ E of TN/);
});

Deno.test("with no grid, the first rule is for bearings from the top of the page", async () => {
  match((await sheetOf({}, [])).words, /Grid north is up the page. From a grid bearing/);
  match((await sheetOf({ projection: "mercator" }, [])).words, /True north is up the page. From a true bearing/);
  const national = { projection: "lambert", centralMeridian: -90, parallels: [33, 45] };
  for (const changes of [{ rotate: 30 }, national]) {
    const { view, words } = await sheetOf(changes, []);
    const [from, to] = [view.forward(36.6, -84.25), view.forward(36.601, -84.25)];
    const trueNorth = Math.atan2(to.x - from.x, from.y - to.y) / RADIANS;
    near(correctionIn(words, "map"), correctionIn(words, "true") - trueNorth, 1 / 60);
  }
});

Deno.test("the angle to the grid is to the one that is drawn", async () => {
  const own = correctionIn((await sheetOf({})).words, "grid");
  equal(correctionIn((await sheetOf({ projection: "utm", zone: 17 })).words, "grid"), own);
  const [centre, beyond] = (await sheetOf({ center: "36.6,-84.02" })).words.split("only in zone 16. In zone 17:");
  near(correctionIn(centre, "grid") - correctionIn(beyond, "grid"), 6 * Math.sin(36.6 * RADIANS), 0.05);
  // In the southern cap, the grid's north is turned from true north by minus the longitude.
  const { words } = await sheetOf({ center: "-85,40" });
  near(correctionIn(words, "grid"), correctionIn(words, "true") - 40, 1 / 60);
});

Deno.test("a weak field, a wide spread and a false projection are printed and warned of", async () => {
  for (
    const [changes, expected] of [
      [{ center: "80,-96" }, /compass is unreliable here: the horizontal field is under 6,000 nT/],
      [{ center: "-64,135" }, /compass cannot be used here: the horizontal field is under 2,000 nT/],
      [{ center: "-55,135", scale: 9e6 }, /compass cannot be used on part of the sheet/],
      [{ scale: 2e6 }, /declination varies/],
      [{ projection: "llxy" }, /does not keep angles/],
    ]
  ) {
    const { words, warnings } = await sheetOf(changes, []);
    match(words, expected);
    match(warnings.join(), expected);
  }
  doesNotMatch((await sheetOf({})).words, /varies|pole|keep angles/);
});

Deno.test("a date outside the model, a pole and a picture that is no sheet are refused", async () => {
  for (const declination of ["2024-12-31", "2030-01-01", "1066-10-14"]) {
    await rejects(sheetOf({ declination }), /holds only from 2025-01-01 to 2029-12-31/);
  }
  for (const declination of ["today", "2026", "1/2/2026", "3.5"]) {
    await rejects(sheetOf({ declination }), /write the year, month and day/);
  }
  await rejects(sheetOf({ declination: "2026-02-29" }), /days 1 to 28/);
  match((await sheetOf({ declination: "2029-12-31" })).words, /on 2029-12-31/);
  await rejects(sheetOf({ center: "90,0" }, []), /has no north/);
  await rejects(render({ view: { declination: "2026-01-01" }, layers: [] }), /without a paper/);
});

/** A pencil that only lists what it writes, and where. */
function pencilAt(origin, texts) {
  const write = (text, { x, y }, { size }) => texts.push({ text, x: origin.x + x, y: origin.y + y, size });
  return { write, from: (place) => pencilAt(place, texts), line() {}, shape() {} };
}

Deno.test("at any angles, the diagram's labels are apart, inside its column and on the right sides", () => {
  for (const trueNorth of [0, -2, 45, 90, 180]) {
    for (const convergence of [undefined, 0, -2, 3, 100, -179]) {
      for (const declination of [0, 0.02, -0.02, 2, -15, 40, -90, 135, 179, -179]) {
        const texts = [];
        const pencil = pencilAt({ x: 0, y: 0 }, texts);
        drawMagneticNorths(pencil, { trueNorth, convergence, declination, fromGrid: -179, date: "2026-01-01" });
        const boxes = texts.map(({ text, x, y, size }) => textBox(text, { x, y }, size, "center"));
        const angles = [trueNorth, convergence, declination].join();
        boxes.forEach((box, i) => {
          ok(box.left >= -31 && box.left + box.width <= 31, angles);
          ok(!boxes.slice(0, i).some((other) => boxesOverlap(box, other)), angles);
        });
        if (trueNorth !== 0 || declination === 0 || Math.abs(declination) > 90) continue;
        const across = (name) => texts.find(({ text }) => text === name).x;
        equal(Math.sign(across("MN") - across("TN")), Math.sign(declination), angles);
      }
    }
  }
});
