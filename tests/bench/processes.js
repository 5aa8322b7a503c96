// Times whole processes, in turn beside their peers. Needs Linux with time and 5 GB, and for some parts GDAL 3.13,
// gdal-bin, grass-core and splat.
//   deno task bench [PART...]     where a part is one of those in PARTS
import { UTMPoint } from "../../mod.ts";
import { save } from "../support/cells.js";
import { faultyServer } from "../support/faultyServer.js";
import { random, ROOT } from "../support/harness.js";
import { startServer, tileAt } from "../support/tiles.js";
import { saveTrack } from "./flights.js";
import { besidePeers } from "./peers.js";
import { tenfold } from "./tenfold.js";
import { saveArchive, saveHills, saveShiftedCopies, saveWideTree } from "./terrain.js";
import { cwd, HYPSO, measure, median, timePairs } from "./timing.js";

/** Loads the modules of a map, and does no work. */
const START_UP = "render --help";

async function race(job, ours, theirs, rounds) {
  const { speed, seconds, megabytes } = await timePairs(ours, theirs, rounds);
  console.log(`${job}, Hypso / peer: ${speed} times as fast; ${seconds} s; ${megabytes} MB`);
}

async function alone(job, ours, rounds = 3) {
  const runs = [];
  for (let i = 0; i < rounds; i++) runs.push(await measure(`${HYPSO} ${ours}`));
  const [seconds, megabytes] = [
    median(runs.map((each) => each.seconds)),
    Math.max(...runs.map((each) => each.megabytes)),
  ];
  const files = runs[0].files > 1 ? `; ${runs[0].files} files of ${(runs[0].bytes / 2 ** 20).toFixed(0)} MB` : "";
  console.log(`${job}: ${seconds.toFixed(2)} s; ${megabytes.toFixed(0)} MB${files}`);
}

/** Times a job beside the sum of two simpler ones. The job starts only once, so one start is taken off the sum. */
async function besideSum(job, together, apart, rounds = 3) {
  const runs = [];
  for (let i = 0; i < rounds; i++) {
    const start = await measure(`${HYPSO} ${START_UP}`);
    const parts = await measure(...apart.map((each) => `${HYPSO} ${each}`));
    runs.push([await measure(`${HYPSO} ${together}`), { ...parts, seconds: parts.seconds - start.seconds }]);
  }
  const both = (key, digits) => [0, 1].map((side) => median(runs.map((pair) => pair[side][key])).toFixed(digits));
  const ratio = median(runs.map(([whole, sum]) => whole.seconds / sum.seconds));
  console.log(
    `${job}: ${ratio.toFixed(1)}x the two apart; ${both("seconds", 2).join(" vs ")} s; ` +
      `${both("megabytes", 0).join(" vs ")} MB`,
  );
}

function saveRing(name, vertices) {
  const next = random();
  const ring = Array.from(
    { length: vertices },
    (_, i) => [Math.cos, Math.sin].map((f) => +(f(i / vertices * 2 * Math.PI) * (10 + next() / 20)).toFixed(6)),
  );
  save(`${cwd}/${name}`, JSON.stringify({ type: "Polygon", coordinates: [[...ring, ring[0]]] }));
}

const PARTS = {
  peers: besidePeers,
  async render() {
    await alone(`Start-up (${START_UP})`, START_UP, 7);
    await alone("Level 2, relief in UTM, 2048", "render n33.dt2 --projection utm --size 2048x2048 -o out.png", 7);
    await alone("Level 1, relief, 1024", "render n33.dt1 --size 1024x1024 -o out.png", 7);
  },
  async shadows() {
    const jobs = {
      "native hillshade": "render n33.dt2 --size native --style hillshade -o out.png",
      "relief in UTM, 2048": "render n33.dt2 --projection utm --size 2048x2048 -o out.png",
      "tiles of zooms 8-12": "tiles n33.dt2 --zoom 8-12 -o out",
    };
    for (const [name, job] of Object.entries(jobs)) {
      const plain = `${job} --altitude 15`;
      // The aim is at least 0.5 times the peer.
      await race(`Shadows on ${name}, with none as the peer`, `${plain} --shadows`, [`${HYPSO} ${plain}`], 3);
    }
  },
  async geotiff() {
    const cog = "gdal_translate -q -of COG -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=YES n33.dt2 cog.tif";
    await measure(cog);
    await alone("COG, native hillshade", "render cog.tif --size native --style hillshade -o out.png", 7);
    const height = (input) => `elevation ${input} --at 33.5,-115.5`;
    for (const count of [10, 100, 1000]) {
      const folder = saveShiftedCopies(`${cwd}/cog.tif`, `${cwd}/cogs${count}`, count);
      // Files that have only just changed are not indexed.
      await new Promise((resolve) => setTimeout(resolve, 2100));
      await race(`One height from ${count} COGs, beside one`, height(`${folder} --cache indexes`), [
        `${HYPSO} ${height("cog.tif")}`,
      ], 7);
    }
  },
  async remote() {
    await measure("gdal_translate -q -of COG -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=YES n33.dt2 cog.tif");
    await using server = await faultyServer({ "/cog.tif": Deno.readFileSync(`${cwd}/cog.tif`) });
    const jobs = {
      "hillshade": (input) => `render ${input} --size native --style hillshade -o out.png`,
      "viewshed": (input) => `viewshed ${input} --at 33.5,-115.5 --height 30 --radius 25km --json`,
    };
    for (const [name, job] of Object.entries(jobs)) {
      const remote = job(`${server.url}/cog.tif --cache downloads`);
      await race(`A warm remote ${name}, with the local one as its peer`, remote, [`${HYPSO} ${job("cog.tif")}`], 7);
    }
  },
  async tiles() {
    for (const side of [10, 20]) {
      const archive = saveArchive(`${cwd}/archive${side}`, side, 1);
      await alone(`${side * side} level 1 cells, relief tiles of zooms 0-11`, `tiles ${archive} --zoom 0-11 -o out`, 1);
    }
  },
  async viewshed() {
    await alone("Level 2, a map of 45 km", "viewshed n33.dt2 --at 33.5,-115.5 --height 30 --radius 45km -o out.png");
    const next = random();
    const places = Array.from({ length: 200 }, () => `${33.2 + 0.6 * next()},${-115.8 + 0.6 * next()}\n`);
    save(`${cwd}/sites.csv`, `lat,lon\n${places.join("")}`);
    await alone(
      "Level 1, 200 observers",
      "viewshed n33.dt1 --observers sites.csv --radius 15km --result count -o out.tif",
    );
    const archive = saveArchive(`${cwd}/archive10`, 10, 1);
    const far = `viewshed ${archive} --at 5,5 --height 9000 --radius 400km`;
    await alone("Level 1, 400 km", `${far} -o out.tif`, 1);
    await alone("Level 1, a map of 400 km", `${far} -o out.png`, 1);
    await alone("Level 1, polygons of 400 km", `${far} -o out.geojson`, 1);
  },
  async horizon() {
    const { easting, northing } = UTMPoint.fromLatLon({ lat: 33.5, lon: -115.5 });
    const job = "horizon n33.dt2 --at 33.5,-115.5 --height 0 --radius 50km --step 0.1 -o out.csv";
    await race("Level 2, a skyline of 3,600 azimuths over 50 km", job, [
      "gdalwarp -q -t_srs EPSG:32611 -r bilinear -tr 28 28 n33.dt2 step.tif",
      `grass --tmp-location EPSG:32611 --exec sh ${ROOT}/tests/bench/horizon.sh step.tif ${easting},${northing} 0.1 50000`,
    ], 5);
  },
  async sun() {
    await measure(
      "gdalwarp -q -t_srs EPSG:32611 -r bilinear -tr 30 30 -te 625000 3690000 655000 3720000 n33.dt2 million.tif",
    );
    await race(
      "A million posts, the hours of sun in steps of 15 minutes",
      "sun million.tif --date 2026-03-21 -o out.tif",
      [
        `grass --tmp-location EPSG:32611 --exec sh ${ROOT}/tests/bench/sun.sh million.tif 80 out.tif`,
      ],
      1,
    );
  },
  async panorama() {
    for (const level of [1, 2]) {
      const archive = saveArchive(`${cwd}/panorama${level}`, 2, level);
      const view = "--at 0.95,0.95 --height 300 --radius 100km --size 4000x800";
      await alone(`Level ${level}, a panorama of 4000 x 800 over 100 km`, `horizon ${archive} ${view} -o out.png`);
    }
  },
  async clearance() {
    const archive = saveArchive(`${cwd}/archive10`, 10, 1);
    const line = (count, place) =>
      `lat,lon,altitude\n${Array.from({ length: count }, (_, i) => place(i / (count - 1))).join("\n")}`;
    save(`${cwd}/route.csv`, line(6, (share) => [1 + 6 * share, 1 + 6.7 * share, 5000 + 2000 * share]));
    await alone("1,000 km, with a corridor of 5 nm", `clearance ${archive} route.csv --corridor 5nm --above sea`);
    // The peer only reads the heights under the same points.
    const heights = (table) => [`${HYPSO} elevation ${archive} --points ${table} -o out.csv`];
    saveTrack(`${cwd}/track`, 100_000);
    for (const file of ["track.csv", "track.gpx", "track.igc"]) {
      for (const corridor of [0, 500]) {
        const job = `clearance ${archive} ${file} --corridor ${corridor} --above sea`;
        await race(`100,000 points of ${file}, with ${corridor} m`, job, heights("track.csv"), 3);
      }
    }
  },
  async relay() {
    const places = ["33.5,-115.65", "33.5,-115.35"];
    save(`${cwd}/ends.csv`, `name,lat,lon\nA,${places[0]}\nB,${places[1]}\n`);
    const common = "n33.dt1 --height 30 --frequency 900 --sensitivity -130 --radius 40km --json";
    await besideSum(
      "Level 1, a relay within 40 km of two sites, beside their maps",
      `network ${common} --sites ends.csv --relay A,B`,
      places.map((place) => `radio ${common} --at ${place} --target-height 10`),
    );
  },
  async network() {
    const next = random(7);
    const rows = Array.from({ length: 50 }, () => {
      const [reach, turn] = [Math.sqrt(next()), 2 * Math.PI * next()];
      return `${33.5 + 0.36 * reach * Math.cos(turn)},${-115.5 + 0.43 * reach * Math.sin(turn)}`;
    });
    save(`${cwd}/mesh.csv`, ["lat,lon", ...rows].join("\n"));
    const map = `${HYPSO} radio n33.dt1 --at 33.5,-115.5 --frequency 900 --radius 40km -o out.png`;
    const job = "network n33.dt1 --sites mesh.csv --frequency 900 -o out.csv";
    await race("Level 1, 50 sites within 40 km, beside two maps", job, [map, map], 5);
  },
  async mixes() {
    const tile = "-t_srs EPSG:32611 -tr 1 1 -te 640000 3707000 641000 3708000";
    await measure(`gdalwarp -q -overwrite ${tile} -r cubic -ot Float32 n33.dt2 lidar.tif`);
    const jobs = {
      "contours": (inputs) => `contours ${inputs} --interval 50 -o out.geojson`,
      "peaks": (inputs) => `render ${inputs} --peaks -o out.png`,
      "an extract": (inputs) => `extract ${inputs} -o out.tif`,
      "native size": (inputs) => `render ${inputs} --size native -o out.png`,
    };
    for (const [name, job] of Object.entries(jobs)) {
      await besideSum(`Lidar over level 1, ${name}`, job("n33.dt1 lidar.tif"), [job("n33.dt1"), job("lidar.tif")]);
    }
  },
  async options() {
    // The posts that stand at a round height become voids, scattered as on real slopes.
    const grid = "-t_srs EPSG:32611 -tr 30 30 -te 627000 3695000 651000 3719000";
    await measure(
      `gdalwarp -q -overwrite ${grid} n33.dt2 step.tif`,
      "gdal_translate -q -a_nodata 600 step.tif utm.tif",
    );
    const options = [
      "--fill-voids",
      "--fill-sea",
      "--source-above ellipsoid",
      "--source-unit ft",
      "--source-crs EPSG:26911",
    ];
    const jobs = {
      Viewshed: "viewshed utm.tif --at 33.5,-115.5 --radius 10km --json",
      Contours: "contours utm.tif --interval 100 -o out.geojson",
      Map: "render utm.tif -o out.png",
    };
    const pairs = options.flatMap((first, i) => options.slice(i + 1).map((second) => [first, second]));
    for (const [name, job] of Object.entries(jobs)) {
      for (const pair of pairs) {
        await besideSum(`${name}, ${pair.join(" ")}`, `${job} ${pair.join(" ")}`, pair.map((one) => `${job} ${one}`));
      }
    }
  },
  async scale() {
    for (const side of [6325, 20_000]) {
      await alone(`Level 2, relief, ${side} x ${side}`, `render n33.dt2 --size ${side}x${side} -o out.png`, 1);
    }
    await alone("One point from 20,000 cells", `elevation ${saveWideTree(`${cwd}/wide`, 20_000)} --at 10.5,10.5`);
    saveArchive(`${cwd}/archive`, 20, 1);
    await alone("A map of 400 level 1 cells", "render archive -o out.png");
    const next = random();
    save(
      `${cwd}/points.csv`,
      `lat,lon\n${
        Array.from({ length: 1e6 }, () => `${(20 * next()).toFixed(6)},${(20 * next()).toFixed(6)}\n`).join("")
      }`,
    );
    await alone("A million shuffled points on them", "elevation archive --points points.csv -o out.csv", 1);
    for (const vertices of [1e5, 1e6]) {
      saveRing("ring.geojson", vertices);
      await alone(`A GeoJSON polygon of ${vertices} vertices`, "render ring.geojson -o out.png");
    }
  },
  tenfold,
  async serve() {
    await using server = await startServer([`${cwd}/n33.dt2`]);
    const [first, side, clients] = [tileAt(14, 33.9, -115.9), 36, 8];
    const paths = Array.from(
      { length: side * side },
      (_, i) => `14/${first.x + i % side}/${first.y + Math.floor(i / side)}.png`,
    );
    for (const [job, wanted] of [["drawn", paths], ["cached", Array(20).fill(paths.slice(-200)).flat()]]) {
      const [queue, start] = [wanted.values(), performance.now()];
      await Promise.all(Array.from({ length: clients }, async () => {
        for (const path of queue) {
          if ((await (await fetch(server.url + path)).bytes())[1] !== 0x50) throw new Error(`${path} failed`);
        }
      }));
      const peak = Deno.readTextFileSync(`/proc/${server.pid}/status`).match(/VmHWM:\s*(\d+)/)[1] / 1024;
      console.log(
        `Serving ${job} tiles to ${clients} clients: ${
          (wanted.length / (performance.now() - start) * 1000).toFixed(0)
        } a second; ${peak.toFixed(0)} MB`,
      );
    }
  },
};

try {
  const names = Deno.args.length ? Deno.args : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  if (names.some((name) => name !== "peers")) [1, 2].forEach((level) => saveHills(cwd, level));
  for (const name of names) await PARTS[name]();
} finally {
  Deno.removeSync(cwd, { recursive: true });
}
