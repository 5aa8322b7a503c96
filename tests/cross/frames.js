// Where on the Earth the posts lie. A frame turns a point `{ u, v }`, in posts, into coordinates and places, and back.
import proj4 from "proj4";

/** A longitude from -180 to 180. */
export const wrap = (lon) => lon - 360 * Math.round(lon / 360);

/** Degrees as a system: `toPlace` takes `[x, y]`, and `fromPlace` gives it within half a turn of a meridian. */
export function degreesAround(meridian) {
  return {
    toPlace: ([lon, lat]) => ({ lat, lon: wrap(lon) }),
    fromPlace: ({ lat, lon }) => [meridian + wrap(lon - meridian), lat],
  };
}

/** The same for a PROJ string. */
export function projection(definition) {
  const { forward, inverse } = proj4(definition);
  return { toPlace: (xy) => degreesAround(0).toPlace(inverse(xy)), fromPlace: ({ lat, lon }) => forward([lon, lat]) };
}

function frame({ system, middle: [x0, y0], step, ...rest }) {
  const coordinatesOf = ({ u, v }) => [x0 + u * step, y0 + v * step];
  const pointOf = (place) => {
    const [x, y] = system.fromPlace(place);
    return { u: (x - x0) / step, v: (y - y0) / step };
  };
  return { ...rest, system, step, coordinatesOf, pointOf, placeOf: (point) => system.toPlace(coordinatesOf(point)) };
}

/** Posts some arc seconds apart. `spacing` is a round figure for that in metres. */
export function degrees(lat, lon, seconds) {
  const system = degreesAround(lon);
  return frame({ epsg: 4326, system, middle: [lon, lat], step: seconds / 3600, spacing: 30 * seconds });
}

function projected(epsg, definition, middle, step, spacing = step) {
  return frame({ epsg, system: projection(`${definition} +datum=WGS84`), middle, step, spacing });
}

// The UTM frames lie far from their central meridians, so that their columns do not run north.
export const LIDAR = projected(32616, "+proj=utm +zone=16", [720_501, 4_040_501], 2);
export const UTM = projected(32733, "+proj=utm +zone=33 +south", [310_015, 7_400_015], 30);
export const UTM_AT_DATELINE = projected(32760, "+proj=utm +zone=60 +south", [819_790, 8_140_150], 10);
export const SOUTH_POLE = projected(3031, "+proj=stere +lat_0=-90 +lat_ts=-71", [150, -250], 100);
export const NORTH_POLE = projected(3413, "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45", [0, 0], 100);
export const STATE_PLANE = projected(
  2229,
  "+proj=lcc +lat_0=33.5 +lon_0=-118 +lat_1=35.4666666666667 +lat_2=34.0333333333333 +x_0=2000000.0001016 " +
    "+y_0=500000.0001016 +units=us-ft",
  [6_400_005, 1_950_005],
  10,
  3,
);

/** The pixels of tiles 128 wide at zoom 13. The middle post is the north-west pixel of `tile`. */
export const WEB_TILES = (() => {
  const tile = { z: 13, x: 4335, y: 2900, size: 128 };
  const side = tile.size * 2 ** tile.z;
  const step = 2 * Math.PI * 6378137 / side;
  const middle = [tile.x * tile.size + 0.5 - side / 2, side / 2 - tile.y * tile.size - 0.5].map((at) => at * step);
  return frame({ epsg: 3857, system: projection("EPSG:3857"), middle, step, spacing: 26, tile });
})();
