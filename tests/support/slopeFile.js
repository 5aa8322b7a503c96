/** Saves a small ESRI grid around a place on the equator. Its ground rises to the east by 10°. */
export async function saveSlope(path, lon = 10) {
  const rise = Math.tan(10 * Math.PI / 180) * 111.3195;
  const row = Array.from({ length: 41 }, (_, column) => (1000 + (column - 20) * rise).toFixed(3)).join(" ");
  const header = `ncols 41\nnrows 41\nxllcenter ${lon - 0.02}\nyllcenter -0.02\ncellsize 0.001\n`;
  await Deno.writeTextFile(path, header + `${row}\n`.repeat(41));
  const wgs84 = 'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],' +
    'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
  await Deno.writeTextFile(path.replace(/asc$/, "prj"), wgs84);
}
