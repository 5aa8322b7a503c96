// Flights for the benchmark, over an archive whose corner is at 0, 0.
import { save } from "../support/cells.js";

const padded = (number, digits) => String(number).padStart(digits, "0");
const asCSV = (points) => `lat,lon,altitude\n${points.map((point) => point.join()).join("\n")}\n`;

/** Saves a weaving, rising and falling track, whose points are about 10 m apart, as STEM.csv, .gpx and .igc. */
export function saveTrack(stem, count) {
  const points = Array.from({ length: count }, (_, i) => [
    1 + i / 15_000,
    2 + Math.sin(i / 300) / 50,
    5000 + 100 * Math.sin(i / 50),
  ]);
  save(`${stem}.csv`, asCSV(points));

  const trackPoints = points.map(([lat, lon, altitude], i) =>
    `<trkpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"><ele>${altitude.toFixed(1)}</ele>` +
    `<time>${new Date(1000 * i).toISOString()}</time></trkpt>\n`
  );
  save(`${stem}.gpx`, `<gpx version="1.1"><trk><trkseg>\n${trackPoints.join("")}</trkseg></trk></gpx>\n`);

  const angle = (degrees, digits) => {
    const thousandths = Math.round(degrees * 60_000);
    return padded(Math.floor(thousandths / 60_000), digits) + padded(thousandths % 60_000, 5);
  };
  const fixes = points.map(([lat, lon, altitude], i) => {
    const time = new Date(1000 * i).toISOString().slice(11, 19).replaceAll(":", "");
    return `B${time}${angle(lat, 2)}N${angle(lon, 3)}EA${padded(Math.round(altitude), 5).repeat(2)}\r\n`;
  });
  save(`${stem}.igc`, `AXXX001\r\nHFDTE010170\r\n${fixes.join("")}`);
}

/** Saves a survey of lines 1 km long and 20 m apart, ending in a return, as STEM.waypoints, and its places as .csv. */
export function saveMission(stem, count) {
  const points = Array.from({ length: count }, (_, i) => [1.2 + (i >> 1) / 5500, 1.2 + (i + 1 >> 1) % 2 / 111, 5000]);
  save(`${stem}.csv`, asCSV(points));
  const [WAYPOINT, RETURN] = [16, 20];
  const items = [[WAYPOINT, 1.2, 1.2, 0], ...points.map((point) => [WAYPOINT, ...point]), [RETURN, 0, 0, 0]];
  const rows = items.map(([command, ...place], i) => [i, 0, 0, command, 0, 0, 0, 0, ...place, 1].join("\t"));
  save(`${stem}.waypoints`, `QGC WPL 110\n${rows.join("\n")}\n`);
}
