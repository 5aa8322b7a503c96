// Small files of flights, as their programs write them.

export const LITCHI =
  `latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle,\
actiontype1,actionparam1,altitudemode,speed(m/s),poi_latitude,poi_longitude,photo_timeinterval
46,10,60,350,0.2,0,2,-90,1,0,0,5,0,0,2
46,10.01,40,30,300,0,2,-30,0,2500,1,0,0,0,-1
46.01,10.01,50,0,0.2,0,1,0,-1,0,0,0,46.02,10.02,-1
`;

/** DJI's document round some settings and folders. */
export function wpml(config, ...folders) {
  return `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:wpml="http://www.uav.com/wpmz/1.0.2"><Document>
<wpml:missionConfig>${tags(config)}</wpml:missionConfig>
${folders.map((folder) => `<Folder>${folder}</Folder>`).join("\n")}</Document></kml>`;
}

/** A folder's settings and two waypoints, which are out of order. */
export function wayline(settings, point = { executeHeight: 50 }) {
  const placemark = (index) =>
    `<Placemark><Point><coordinates>10.0${index},46</coordinates></Point>${tags({ index, ...point })}</Placemark>\n`;
  return tags(settings) + placemark(1) + placemark(0);
}

function tags(values) {
  return Object.entries(values)
    .map(([name, value]) => `<wpml:${name}>${typeof value === "object" ? tags(value) : value}</wpml:${name}>`).join("");
}

const entry = (name, type, lat, lon) =>
  `<waypoint><identifier>${name}</identifier><type>${type}</type><lat>${lat}</lat><lon>${lon}</lon></waypoint>`;
const point = (name, type) =>
  `<route-point><waypoint-identifier>${name}</waypoint-identifier><waypoint-type>${type}</waypoint-type></route-point>`;

export const FPL = `<?xml version="1.0" encoding="utf-8"?>
<flight-plan xmlns="http://www8.garmin.com/xmlschemas/FlightPlan/v1">
<waypoint-table>
${entry("ABC", "VOR", 47, 11)}
${entry("ABC", "NDB", 48, 12)}
${entry("HOME", "AIRPORT", 46, 10)}
</waypoint-table>
<route>${point("HOME", "AIRPORT")}${point("ABC", "NDB")}${point("HOME", "AIRPORT")}</route>
</flight-plan>
`;

export const IGC = `AXXX001
HFDTE311224
HFALGALTGPS:GEO
B2359584630000N01015000EA0090001000
B2359594630600S01015000WA00900-0012
B0000014631200N01015000EA0090001020
`;
