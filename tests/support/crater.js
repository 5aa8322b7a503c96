import { gridOf, metersPerDegree } from "./terrain.js";

/** A floor at sea level, and from 500 m out a wall whose rim stands at `angle` all round, 1 km from the centre. */
export function craterAt({ lat, lon }, angle) {
  const { east, north } = metersPerDegree(lat);
  const [across, up] = [1200 / east, 1200 / north];
  const rim = 1000 * Math.tan(angle * Math.PI / 180);
  return gridOf([lon - across, lat - up, lon + across, lat + up], 7200, (y, x) => {
    const distance = Math.hypot((x - lon) * east, (y - lat) * north);
    // Past the wall the ground rises as the ray does, so that no post has to fall on the rim.
    return rim * Math.max(0, Math.min((distance - 500) / 500, distance / 1000));
  });
}
