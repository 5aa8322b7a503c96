// Makes the benchmarks' terrain: seeded fractal hills with a sea, and ground made from the built-in sample.
import { loadSample } from "../../lib/formats/sample.ts";
import { cellPath, join, makeCell, makeParts, save } from "../support/cells.js";
import { random } from "../support/harness.js";

const next = random(11);
const NOISE = Float32Array.from({ length: 1 << 16 }, () => 2 * next() - 1);
const noiseAt = (x, y) => NOISE[Math.imul(x * 7919 + y, 0x9e3779b1) >>> 16];

function smoothNoise(x, y) {
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const u = (x - i) ** 2 * (3 - 2 * (x - i)), v = (y - j) ** 2 * (3 - 2 * (y - j));
  return (noiseAt(i, j) * (1 - u) + noiseAt(i + 1, j) * u) * (1 - v) +
    (noiseAt(i, j + 1) * (1 - u) + noiseAt(i + 1, j + 1) * u) * v;
}

function height(lat, lon) {
  let z = 600;
  for (let waves = 2.3, size = 900; waves < 1300; waves *= 2.17, size /= 1.85) {
    z += size * smoothNoise(lon * waves, lat * waves);
  }
  return Math.max(0, z);
}

/** Writes one cell of hills at 33° N 116° W. */
export function saveHills(folder, level) {
  return save(`${folder}/n33.dt${level}`, makeCell({ lat: 33, lon: -116, level, height }));
}

/** The share of the sample's relief that a cell keeps on average, and how many plains and ranges cross a degree. */
const MEAN_RELIEF = 0.28;
const RANGES = 6.3;

function mirrored(index, count) {
  const last = count - 1;
  return last - Math.abs(index % (2 * last) - last);
}

/**
 * Writes a cell at 33° N 116° W that compresses as real ground does. It mirrors the built-in sample (U.S. Geological
 * Survey) post for post, and scales its relief from plain to mountain, so that Deflate finds no copy to refer to.
 */
export async function saveGround(folder, level) {
  const sample = await loadSample();
  const [grid] = await sample.gridsIn(sample.footprints[0]);
  const columns = Array.from({ length: grid.columns }, (_, x) => grid.column(x));
  const height = (lat, lon, x, y) => {
    const relief = MEAN_RELIEF * (1 + smoothNoise(lon * RANGES, lat * RANGES));
    return relief * columns[mirrored(x, grid.columns)][mirrored(y, grid.rows)];
  };
  return save(`${folder}/ground.dt${level}`, makeCell({ lat: 33, lon: -116, level, height }));
}

/** Writes a square of cells from 0° N 0° E. They share their posts, but each is a whole file. */
export function saveArchive(folder, side, level) {
  const posts = join(makeParts({ level, height }).records);
  for (let i = 0; i < side * side; i++) {
    const [lat, lon] = [i % side, Math.floor(i / side)];
    save(
      `${folder}/${cellPath(lat, lon, level)}`,
      join(makeParts({ lat, lon, level, withRecords: false }).headers, posts),
    );
  }
  return folder;
}

/** Writes a tree of level 0 cells, 100 from south to north. */
export function saveWideTree(folder, cells) {
  const posts = join(makeParts({ height }).records);
  for (let i = 0; i < cells; i++) {
    const [lat, lon] = [i % 100 - 50, Math.floor(i / 100) - 100];
    save(`${folder}/${cellPath(lat, lon)}`, join(makeParts({ lat, lon, withRecords: false }).headers, posts));
  }
  return folder;
}

/** Links a GeoTIFF of that cell into a folder many times. An .aux.xml moves each copy but the first to its own degree. */
export function saveShiftedCopies(path, folder, count) {
  const step = 1 / 3600;
  for (let i = 0; i < count; i++) {
    const transform = [-116 + i % 100 - step / 2, step, 0, 34 - Math.floor(i / 100) + step / 2, 0, -step];
    save(`${folder}/${i}.tif.aux.xml`, `<PAMDataset><GeoTransform>${transform}</GeoTransform></PAMDataset>`);
    Deno.linkSync(path, `${folder}/${i}.tif`);
  }
  return folder;
}
