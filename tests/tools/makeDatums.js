// Writes the table of datum shifts from the EPSG Dataset (IOGP), as PROJ's database holds it.
// Usage: deno run -A tests/tools/makeDatums.js /usr/share/proj/proj.db
import { DatabaseSync } from "node:sqlite";

const ARC_SECOND = Math.PI / 180 / 3600;
const NAD27 = 4267;
const COORDINATE_FRAME = 9607;
/** What a shift is taken to be out by, in metres, beyond the area that it was made for. */
const ERROR_OUTSIDE = 40;
/** For datums of many regions, the shift for the one with most data: the USA's 48 states, western Europe, Japan. */
const USUAL_SHIFTS = { 4267: 1173, 4230: 1133, 4301: 15484 };
/** Israel's grids are on GRS 80 but 78 m from WGS 84, and EPSG states their shifts only the other way. */
const BACKWARD_SHIFTS = [7140, 9189];

const database = new DatabaseSync(Deno.args[0], { readOnly: true });
const all = (sql) => database.prepare(sql).all();
const BOX = "south_lat south, north_lat north, west_lon west, east_lon east";
const withBox = (table) =>
  `${table} t join usage u on u.object_table_name = '${table}' and u.object_auth_name = 'EPSG' and u.object_code = t.code
  join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code where t.auth_name = 'EPSG'`;
const factor = (unit) => `(select conv_factor from unit_of_measure where code = t.${unit}_uom_code)`;

const geographic = all(`select t.code, t.name, datum_code, ${BOX} from ${withBox("geodetic_crs")}
  and t.type = 'geographic 2D' group by t.code`);
const projected = all(`select t.code, geodetic_crs_code base, ${BOX} from ${withBox("projected_crs")} group by t.code`);
const helmerts = (where) =>
  all(`select t.*, ${factor("translation")} meters, ${factor("rotation")} radians,
  ${factor("scale_difference")} ratio, ${BOX} from ${withBox("helmert_transformation")} and ${where}
  and not t.deprecated and method_code in (9603, 9606, 9607) order by t.code desc`);
const shifts = [...helmerts("target_crs_code = 4326"), ...helmerts(`t.code in (${BACKWARD_SHIFTS})`).map(reversed)];

function reversed(shift) {
  const parameters = ["tx", "ty", "tz", "rx", "ry", "rz", "scale_difference"].map((key) => [key, -shift[key]]);
  return { ...shift, ...Object.fromEntries(parameters), source_crs_code: shift.target_crs_code };
}

function shareCovered(area, box) {
  const eastOf = ({ west, east }) => east < west ? east + 360 : east;
  const across = (turn) =>
    Math.max(0, Math.min(eastOf(area), eastOf(box) + turn) - Math.max(area.west, box.west + turn));
  const up = Math.max(0, Math.min(area.north, box.north) - Math.max(area.south, box.south));
  return (across(-360) + across(0) + across(360)) * up / (eastOf(area) - area.west) / (area.north - area.south);
}

function bestFor(area, candidates) {
  const errorOf = (shift) => (shift.accuracy ?? ERROR_OUTSIDE) + (1 - shareCovered(area, shift)) * ERROR_OUTSIDE;
  return candidates.toSorted((a, b) => errorOf(a) - errorOf(b))[0];
}

function helmertOf(shift) {
  const translation = [shift.tx, shift.ty, shift.tz].map((value) => value * shift.meters);
  if (!shift.radians) return translation;
  const turn = shift.radians / ARC_SECOND * (Number(shift.method_code) === COORDINATE_FRAME ? -1 : 1);
  const rest = [shift.rx * turn, shift.ry * turn, shift.rz * turn, shift.scale_difference * shift.ratio * 1e6];
  return [...translation, ...rest].map((value) => Number(value.toFixed(6)));
}

function namesOf(crs) {
  const names = all(`select name from geodetic_datum where auth_name = 'EPSG' and code = ${crs.datum_code} union
    select alt_name from alias_name where table_name = 'geodetic_datum' and code = ${crs.datum_code} and source = 'ESRI'`);
  const plain = (name) => name.replace(/^D_/, "").toUpperCase().replace(/[^A-Z\d+]/g, "");
  return [...new Set([crs, ...names].map(({ name }) => plain(name)))];
}

const rows = [];
for (const crs of geographic) {
  // "NTF (Paris)" is NTF with another prime meridian.
  const parent = geographic.find(({ name }) => name === crs.name.replace(/ \(\w+\)$/, ""));
  const own = shifts.filter((shift) => shift.source_crs_code === crs.code);
  const isOffGreenwich = crs.code >= 4801 && crs.code <= 4821;
  const candidates = isOffGreenwich ? shifts.filter((shift) => shift.source_crs_code === parent?.code) : own;
  if (!candidates.length) continue;
  const usual = candidates.find(({ code }) => code === USUAL_SHIFTS[crs.code]) ?? bestFor(crs, candidates);
  const codes = new Map([[usual, [crs.code, crs.datum_code]]]);
  for (const grid of projected.filter(({ base }) => base === crs.code)) {
    // NAD27's UTM zones run from Mexico to the Arctic.
    const shift = crs.code === NAD27 && shareCovered(grid, usual) > 0.2 ? usual : bestFor(grid, candidates);
    codes.set(shift, [...codes.get(shift) ?? [], grid.code]);
  }
  // A file that lies beyond the usual shift's area takes one of these.
  for (const shift of candidates) {
    if (!codes.has(shift) && shareCovered(shift, usual) < 0.999) codes.set(shift, []);
  }
  for (const [shift, list] of codes) {
    const names = shift === usual ? namesOf(crs) : [];
    const datum = shift === usual ? list.splice(1, 1)[0] : 0;
    rows.push({
      name: crs.name,
      helmert: helmertOf(shift),
      accuracy: shift.accuracy ?? 999,
      area: [shift.west, shift.south, shift.east, shift.north],
      datum,
      names,
      codes: list,
    });
  }
}
const text = `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]\n`;
Deno.writeTextFileSync(new URL("../../lib/formats/placement/datums.json", import.meta.url), text);
