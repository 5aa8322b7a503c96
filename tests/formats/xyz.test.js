import { equal, match, ok, rejects } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { identifyInput } from "../../lib/formats/inputs.ts";
import { systemOf } from "../../lib/formats/placement/systems.ts";
import { DataError, elevationAt, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, random, savedForms, testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const [EAST, NORTH] = [500_000, 5_600_000];
const UTM = { sourceCrs: "EPSG:32632" };
const { system } = await systemOf({ text: UTM.sourceCrs });
const ground = (x, y) => 100.25 + (x - EAST) / 2 + (y - NORTH) / 10;
const pointsFrom = (west) =>
  Array.from({ length: 30 }, (_, i) => [west + i % 6 * 10, NORTH + Math.floor(i / 6) * 10])
    .map(([x, y]) => [x, y, ground(x, y)]);
const POINTS = pointsFrom(EAST);
const text = (line = (row) => row.join(" "), points = POINTS) => points.map(line).join("\n") + "\n";

function heightAt(source, east, north) {
  return elevationAt(source, system.inverse(EAST + east, NORTH + north));
}

async function check(path, options = UTM, what = path) {
  near(heightAt(await openElevation(path, options), 13, 27), ground(EAST + 13, NORTH + 27), 0.01, what);
}

testWithFolder("XYZ gives the same heights however it is written", async (folder) => {
  const next = random(3);
  const forms = {
    ...savedForms("Rechtswert Hochwert Höhe\n" + text()),
    shuffled: text(undefined, POINTS.map((row) => [next(), row]).sort(([a], [b]) => a - b).map(([, row]) => row)),
    repeated: text() + text(),
    commas: "x,y,z\n" + text((row) => row.join(", ")),
    german: "DGM 10, Stand 2020\n\nX;Y;Z\n" + text((row) => row.join(";").replace(".", ",")),
    spacedCommas: text((row) => "  " + row.map((value) => value.toFixed(2).replace(".", ",")).join("   ")),
    quoted: text((row) => row.map((value) => `"${value}"`.replace(".", ",")).join(",")),
    exponents: text((row) => row.map((value) => value.toExponential()).join("\t")),
    reordered: "id,Height (m),Northing,Easting\n" + text(([x, y, z], i) => [`p${i}`, z, y, x].join()),
    feet: "X Y Z [ft]\n" + text(([x, y, z]) => [x, y, z / 0.3048].join(" ")),
    zoned: text(([x, y, z]) => `32${x} ${y} ${z}`),
  };
  for (const [name, content] of Object.entries(forms)) await check(save(`${folder}/a.xyz`, content), UTM, name);
  await check(save(`${folder}/a.xyz`, forms.zoned), {});
  await check(`${folder}/a.xyz`, { sourceCrs: "EPSG:4647" });
  await rejects(openElevation(`${folder}/a.xyz`, { sourceCrs: "EPSG:25833" }), /start with zone 32/);
});

testWithFolder("packed XYZ tiles meet with no seam", async (folder) => {
  const encode = (content) => new TextEncoder().encode(content);
  save(`${folder}/a.zip`, zipOf({ "a.XYZ": encode(text()), "a.prj": encode(UTM.sourceCrs) }));
  save(`${folder}/b.xyz.gz`, gzipSync(text(undefined, pointsFrom(EAST + 60))));
  save(`${folder}/b.prj`, UTM.sourceCrs);
  near(heightAt(await openElevation(folder), 54, 20), ground(EAST + 54, NORTH + 20), 0.01);
});

testWithFolder("missing rows and nodata in XYZ are voids", async (folder) => {
  for (const mark of [undefined, "-9999", "NaN", "null", "", "-99"]) {
    const rows = POINTS.flatMap(([x, y, z], i) => i !== 14 ? [[x, y, z]] : mark === undefined ? [] : [[x, y, mark]]);
    const header = mark === "-99" ? "# nodata: -99\n" : "";
    const source = await openElevation(save(`${folder}/a.xyz`, header + text((row) => row.join(";"), rows)), UTM);
    equal(heightAt(source, 21, 21), NaN, mark);
    near(heightAt(source, 45, 5), ground(EAST + 45, NORTH + 5), 0.01);
  }
});

testWithFolder("XYZ that is no grid, or is ambiguous, is refused with the way out", async (folder) => {
  const next = random(5);
  const cases = [
    [text(([x, y, z]) => `${(x + 9 * next()).toFixed(2)} ${(y + 9 * next()).toFixed(2)} ${z}`), /scattered.*gdal_grid/],
    [text(([x, y, z]) => `${Math.round(x + 9 * next())} ${Math.round(y + 9 * next())} ${z}`), /scattered/],
    [text() + `${EAST} ${NORTH} 7\n`, /two heights, 100.25 and 7/],
    ["Y X Z\n" + text(), /Y before X.*name the columns/],
    [text(([x, y, z]) => `${y} ${x} ${z}`), /northing comes first/],
    [text((row, i) => `${i} ${row.join(" ")}`), /4 columns/],
    ["x y depth\n" + text(), /does not name/],
    [text() + `${EAST} 56`, /line 31/],
    [text() + `${EAST + 60} ${NORTH} 1,234\n`, /both points and commas/],
    ["X Y Z\n" + text().replace(EAST, "n/a"), /line 2 /],
    [text().replace(EAST, "#REF!"), /line 1 /],
    ["", /does not start with rows/],
  ];
  for (const [content, message] of cases) await rejects(openElevation(save(`${folder}/a.xyz`, content), UTM), message);
});

testWithFolder("XYZ in degrees warns unless its axes are named, and CSV is never a grid", async (folder) => {
  const rows = "10 20 1\n11 20 2\n10 21 3\n11 21 4\n";
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const named = await openElevation(save(`${folder}/a.xyz`, "lat lon z\n" + rows), { onWarning });
  equal(elevationAt(named, { lat: 11, lon: 20 }), 2);
  ok(!warnings.join().includes("longitude"));
  await openElevation(save(`${folder}/a.xyz`, rows), { onWarning });
  match(warnings.join(), /taken as the longitude/);
  equal(identifyInput(save(`${folder}/a.csv`, "x,y,z\n" + rows.replaceAll(" ", ","))).kind, "shapes");
});

testWithFolder("mutated XYZ is read or refused, and nothing else", async (folder) => {
  const next = random(7);
  for (let i = 0; i < 200; i++) {
    const bytes = new TextEncoder().encode("X Y Z\n" + text());
    bytes[Math.floor(next() * bytes.length)] = i % 2 ? next() * 256 : "0 9,.;e-\n".charCodeAt(next() * 9);
    await openElevation(save(`${folder}/a.xyz`, bytes), UTM).then((source) => heightAt(source, 13, 27))
      .catch((error) => ok(error instanceof DataError, error.stack));
  }
});

testWithFolder("XYZ warns of a height that may mark voids", async (folder) => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  await openElevation(save(`${folder}/a.xyz`, text().replace("100.25", "-999")), { ...UTM, onWarning });
  match(warnings.join(), /# nodata: -999/);
});
