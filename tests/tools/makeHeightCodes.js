// Writes the table of systems that have heights from the EPSG Dataset (IOGP), as PROJ's database holds it.
// Usage: deno run -A tests/tools/makeHeightCodes.js /usr/share/proj/proj.db
import { DatabaseSync } from "node:sqlite";

const database = new DatabaseSync(Deno.args[0], { readOnly: true });
const all = (sql) => database.prepare(sql).all();
const upright = (table) =>
  `${table} t join axis a on a.coordinate_system_auth_name = t.coordinate_system_auth_name
  and a.coordinate_system_code = t.coordinate_system_code and a.orientation in ('up', 'down')
  join unit_of_measure u on u.auth_name = a.uom_auth_name and u.code = a.uom_code where t.auth_name = 'EPSG'`;
const twin = (table, where) =>
  `(select f.code from ${table} f where f.auth_name = 'EPSG' and ${where}
  order by f.name = t.name desc, f.deprecated, f.code limit 1)`;

const flatDegrees = twin("geodetic_crs", "f.type = 'geographic 2D' and f.datum_code = t.datum_code");
const flatGrid = twin(
  "projected_crs",
  "f.name = replace(t.name, ' (3D)', '')",
);
const solid = [
  ...all(`select t.code, ${flatDegrees} flat, conv_factor from ${upright("geodetic_crs")}`),
  ...all(`select t.code, ${flatGrid} flat, conv_factor from ${upright("projected_crs")}`),
];
const inOtherUnit = solid.find((row) => row.conv_factor !== 1);
if (inOtherUnit) throw new Error(`EPSG:${inOtherUnit.code} is not in metres, as the table takes them all to be`);
const compound = all(`select code, horiz_crs_code flat, vertical_crs_code vertical from compound_crs
  where auth_name = 'EPSG'`);
const vertical = all(`select t.code, conv_factor * iif(orientation = 'down', -1, 1) metres
  from ${upright("vertical_crs")}`);
const [{ value: version }] = all("select value from metadata where key = 'EPSG.VERSION'");

function table(rows, valueOf) {
  const entries = rows.toSorted((a, b) => a.code - b.code).map((row) => `${row.code}:${valueOf(row)},`);
  return `{\n${entries.join(" ").match(/\S.{0,117}(?= |$)/g).map((line) => `  ${line}\n`).join("")}}`;
}

const text = `// Made by tests/tools/makeHeightCodes.js from the EPSG Dataset ${version} (IOGP).

/** The systems with metres above their ellipsoid, each with its twin that has no heights, or 0. */
export const THREE_DIMENSIONAL: Record<number, number | undefined> = ${table(solid, (row) => row.flat ?? 0)};

/** The horizontal and the vertical part of each compound system. */
export const COMPOUND: Record<number, readonly [number, number] | undefined> = ${
  table(compound, (row) => `[${row.flat},${row.vertical}]`)
};

/** The metres up in one unit of each vertical system. They are negative for depths. */
export const VERTICAL: Record<number, number | undefined> = ${table(vertical, (row) => row.metres)};
`;
Deno.writeTextFileSync(new URL("../../lib/formats/placement/heightCodes.data.ts", import.meta.url), text);
