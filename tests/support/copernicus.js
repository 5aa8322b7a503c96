// Small buckets that are laid out as Copernicus's are.
import { geoTIFF } from "../cross/writers.js";

/** The name of a cell's tile in GLO-30 or GLO-90. */
export function tileName(metres, lat, lon) {
  const angle = (degrees, signs, digits) =>
    signs[Number(degrees < 0)] + String(Math.abs(degrees)).padStart(digits, "0");
  return `Copernicus_DSM_COG_${metres / 3}_${angle(lat, "NS", 2)}_00_${angle(lon, "EW", 3)}_00_DEM`;
}

/** The files of a bucket, by their paths. Each cell is [lat, lon, columns, rows], and lacks its east and south edges. */
export function bucket(metres, cells, height) {
  const folder = `/copernicus-dem-${metres}m`;
  const files = { [`${folder}/tileList.txt`]: cells.map(([lat, lon]) => `${tileName(metres, lat, lon)}\r\n`).join("") };
  for (const [lat, lon, columns = 120, rows = 120] of cells) {
    const [dx, dy] = [1 / columns, 1 / rows];
    const post = (_, i) => height(lat + 1 - Math.floor(i / columns) * dy, lon + i % columns * dx);
    const values = Array.from({ length: columns * rows }, post);
    const grid = { epsg: 4326, left: lon - dx / 2, top: lat + 1 + dy / 2, dx, dy, columns, rows, values };
    const name = tileName(metres, lat, lon);
    files[`${folder}/${name}/${name}.tif`] = geoTIFF(grid);
  }
  return files;
}
