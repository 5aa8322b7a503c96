// Needs Debian's gdal-bin and gpsbabel.
import { deepEqual } from "node:assert/strict";
import { readRoute } from "../../mod.ts";
import { output, testWithFolder } from "../support/harness.js";

const COORDINATES = [[-16.72, 28.12, 500], [-16.6, 28.25, 2500], [-16.45, 28.42, 900]];

/** Each file, the command that writes it, and whether it keeps altitudes. */
const FILES = [
  ["route.gpx", "ogr2ogr -f GPX route.gpx in.geojson", true],
  ["track.gpx", "ogr2ogr -f GPX -lco FORCE_GPX_TRACK=YES track.gpx in.geojson", true],
  ["clamped.kml", "ogr2ogr -f KML clamped.kml in.geojson", false],
  ["absolute.kml", "ogr2ogr -f KML -dsco AltitudeMode=absolute absolute.kml in.geojson", true],
  ["layers.kmz", "ogr2ogr -f LIBKML layers.kmz in.geojson", false],
  ["ogr.csv", "ogr2ogr -f CSV -lco GEOMETRY=AS_XY ogr.csv track.gpx track_points", true],
  ["old.gpx", "gpsbabel -i gpx -f route.gpx -o gpx,gpxver=1.0 -F old.gpx", true],
  ["babel.kml", "gpsbabel -i gpx -f track.gpx -o kml,floating=1 -F babel.kml", true],
  [
    "timed.kml",
    "gpsbabel -i gpx -f track.gpx -x track,faketime=f20200101000000+5 -o kml,track=1,lines=0,floating=1 -F timed.kml",
    true,
  ],
  ["babel.csv", "gpsbabel -t -i gpx -f track.gpx -o unicsv -F babel.csv", true],
];

testWithFolder("routes that ogr2ogr and gpsbabel write are read as they were given", async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/in.geojson`, JSON.stringify({ type: "LineString", coordinates: COORDINATES }));
  for (const [name, command, hasAltitudes] of FILES) {
    const [program, ...args] = command.split(" ");
    await output(program, args, { cwd });
    const { parts } = await readRoute(`${cwd}/${name}`);
    const wanted = COORDINATES.map(([lon, lat, altitude]) => [lon, lat, hasAltitudes ? altitude : undefined]);
    deepEqual(parts.map((part) => part.map(({ lat, lon, altitude }) => [lon, lat, altitude])), [wanted], name);
  }
});
