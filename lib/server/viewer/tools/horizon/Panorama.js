// Where things lie in the panorama that the server sent. See lib/questions/horizon/preview.ts.

/** @typedef {{ azimuth: number, angle: number, y: number }} Direction */
/** @typedef {Direction & { heading: string, detail: string, lat: number, lon: number }} Peak */
/**
 * @typedef {object} PanoramaData
 * @property {{ lat: number, lon: number }} observer
 * @property {number} radius
 * @property {{ width: number, height: number, start: number, extent: number, exaggeration: number }} frame
 * @property {number} [compressedAbove]
 * @property {string} land
 * @property {{ angle: number, y: number }[]} angles
 * @property {(Direction & { isInDoubt: boolean })[]} skyline
 * @property {Peak[]} peaks With those that most deserve a label first.
 * @property {(Direction & { isLit: boolean, hour?: string })[]} [sun]
 * @property {{ width: number, height: number, steps: number, columns: { distances: number[], ray: number[] }[] }} ground
 */

/** A distance that stands for the sky. One for ground with no heights is below it. */
const SKY = 0;

/**
 * An azimuth from 0 and under 360.
 * @param {number} degrees
 */
export function wrapAzimuth(degrees) {
  return degrees - 360 * Math.floor(degrees / 360);
}

/**
 * The degrees clockwise from one azimuth to another, the short way round.
 * @param {number} from
 * @param {number} to
 */
export function turnBetween(from, to) {
  return wrapAzimuth(to - from + 180) - 180;
}

/** Finds azimuths and ground in the picture of a panorama. */
export class Panorama {
  /** @param {PanoramaData} data */
  constructor(data) {
    this.data = data;
    this.isAllRound = data.frame.extent === 360;
    this.pixelsPerDegree = data.frame.width / data.frame.extent;
  }

  /** Where to look at first: at the sun's noon, or else at the first peak, or the highest ground. */
  get mainAzimuth() {
    const { sun = [], peaks, skyline } = this.data;
    const shown = sun.filter(({ azimuth, isLit }) => isLit && this.holds(azimuth));
    if (shown.length === 0 && peaks.length > 0) return peaks[0].azimuth;
    return (shown.length > 0 ? shown : skyline).reduce((best, each) => each.angle > best.angle ? each : best).azimuth;
  }

  /** @param {number} azimuth */
  holds(azimuth) {
    return wrapAzimuth(azimuth - this.data.frame.start) <= this.data.frame.extent;
  }

  /**
   * The nearest azimuth at which a window of some pixels stays on the panorama.
   * @param {number} azimuth
   * @param {number} width
   */
  facingNear(azimuth, width) {
    if (this.isAllRound) return wrapAzimuth(azimuth);
    const { start, extent } = this.data.frame;
    const middle = start + extent / 2;
    const play = Math.max(0, extent - width / this.pixelsPerDegree) / 2;
    return wrapAzimuth(middle + Math.max(-play, Math.min(play, turnBetween(middle, azimuth))));
  }

  /**
   * The ground at an azimuth and a height in the picture. For the sky, it is the skyline below.
   * @param {number} azimuth
   * @param {number} y
   * @returns {{ lat: number, lng: number, distance: number, isSkyline: boolean } | undefined} Undefined with no heights.
   */
  groundAt(azimuth, y) {
    const { ground, radius } = this.data;
    const { distances } = this.#columnAt(azimuth);
    const row = Math.max(0, Math.min(distances.length - 1, Math.floor(y / ground.height)));
    const isSkyline = distances[row] === SKY;
    const steps = isSkyline ? distances.find((each) => each > SKY) : distances[row];
    if (steps === undefined || steps < SKY) return undefined;
    const share = steps / ground.steps;
    return { ...this.placeAt(azimuth, share), distance: share * radius, isSkyline };
  }

  /**
   * The place at a share of the radius, on the parabola through its ray's start, middle and end.
   * @param {number} azimuth
   * @param {number} share
   */
  placeAt(azimuth, share) {
    const { observer } = this.data;
    const [middleLat, middleLon, endLat, endLon] = this.#columnAt(azimuth).ray;
    const [start, middle, end] = [(1 - share) * (1 - 2 * share), 4 * share * (1 - share), share * (2 * share - 1)];
    return {
      lat: start * observer.lat + middle * middleLat + end * endLat,
      lng: start * observer.lon + middle * middleLon + end * endLon,
    };
  }

  /** @param {number} azimuth */
  #columnAt(azimuth) {
    const { frame, ground: { columns, width } } = this.data;
    const x = (frame.extent / 2 + turnBetween(frame.start + frame.extent / 2, azimuth)) * this.pixelsPerDegree;
    return columns[Math.max(0, Math.min(columns.length - 1, Math.floor(x / width)))];
  }
}
