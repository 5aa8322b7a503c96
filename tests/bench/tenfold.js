// Runs each question at its usual size and at ten times that, once each, to show whether its cost follows the job.
import { save } from "../support/cells.js";
import { random } from "../support/harness.js";
import { saveMission } from "./flights.js";
import { saveArchive } from "./terrain.js";
import { cwd, HYPSO, measure } from "./timing.js";

const RADIO = "--frequency 900";
const VIEW = "--at 2.05,2.05 --height 300";

/** Each gives the command for a size of 1 or 10. An area grows tenfold by the square root of that in each direction. */
const JOBS = {
  "Links of 50 sites, and of 158": (size) =>
    `network n33.dt1 --sites ${saveSites(Math.round(50 * Math.sqrt(size)))} ${RADIO} -o out.csv`,
  "A relay within 40 km, and 126 km": (size) =>
    `network square --sites ends.csv --relay A,B --height 30 ${RADIO} --sensitivity -130 ` +
    `--radius ${Math.round(40 * Math.sqrt(size))}km --json`,
  "A skyline over 20 km, and 200 km": (size) => `horizon square ${VIEW} --radius ${20 * size}km --step 0.1 -o out.csv`,
  "A skyline of 3,600 azimuths, and 36,000": (size) =>
    `horizon square ${VIEW} --radius 50km --step ${0.1 / size} -o out.csv`,
  "A panorama of 2000 x 400, and 6325 x 1265": (size) => {
    const [width, height] = [2000, 400].map((side) => Math.round(side * Math.sqrt(size)));
    return `horizon square ${VIEW} --radius 100km --size ${width}x${height} -o out.png`;
  },
  "Hours of sun on a million posts, and ten million": (size) => {
    const far = (1 + Math.sqrt(size) / 1.2).toFixed(3);
    return `sun square --bbox 1,1,${far},${far} --date 2026-03-21 -o out.tif`;
  },
  "A mission of 1,000 waypoints, and 10,000": (size) => {
    saveMission(`${cwd}/mission`, 1000 * size);
    return "clearance square mission.waypoints --corridor 50";
  },
  "Pages along 40 km, and 400 km": (size) => {
    const line = [[0.2, 2], [0.2 + 0.36 * size, 2]];
    save(`${cwd}/line.geojson`, JSON.stringify({ type: "LineString", coordinates: line }));
    return "render square line.geojson --pages --scale 50000 --dpi 150 -o out.pdf";
  },
  "A check of the tiles of one square degree, and of ten": async (size) => {
    const far = (0.1 + Math.sqrt(size)).toFixed(3);
    await measure(`${HYPSO} tiles square --bbox 0.1,0.1,${far},${far} --zoom 12 -o tiles${size}`);
    return `info tiles${size} --check`;
  },
};

function saveSites(count) {
  const next = random(7);
  const rows = Array.from({ length: count }, () => {
    const [reach, turn] = [Math.sqrt(next()), 2 * Math.PI * next()];
    return `${33.5 + 0.36 * reach * Math.cos(turn)},${-115.5 + 0.43 * reach * Math.sin(turn)}`;
  });
  return save(`${cwd}/mesh.csv`, ["lat,lon", ...rows].join("\n"));
}

/** Prints the processor time and the memory of each job at both sizes. */
export async function tenfold() {
  saveArchive(`${cwd}/square`, 4, 1);
  save(`${cwd}/ends.csv`, "name,lat,lon\nA,2.05,1.9\nB,2.05,2.2\n");
  for (const [name, commandOf] of Object.entries(JOBS)) {
    const runs = [];
    for (const size of [1, 10]) runs.push(await measure(`${HYPSO} ${await commandOf(size)}`));
    const both = (key, digits) => runs.map((run) => run[key].toFixed(digits)).join(" and ");
    console.log(`${name}: ${both("processorSeconds", 1)} processor seconds; ${both("megabytes", 0)} MB`);
  }
}
