import { turnBetween, wrapAzimuth } from "./Panorama.js";
import { LABEL_HEIGHT, placeLabels } from "./peakLabels.js";

/** @typedef {import("./Panorama.js").Peak} Peak */

export const COMPASS_HEIGHT = 26;

const INK = "#222b36";
const SOFT_INK = "#46505b";
const PAPER = "#f8f5ee";
const HALO = "#ffffffb0";
const DOUBT = "#c9705a";
const CHOSEN = "#b3261e";
const SUN = { line: "#e0951c", disc: "#ffd04d", text: "#7d4a00", hidden: "#fff0c8" };
const FONT = { name: "600 12px system-ui, sans-serif", figure: "11px system-ui, sans-serif" };
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
/** The degrees that may lie between the compass's numbers, and the pixels that they need. */
const NUMBER_STEPS = [0.05, 0.25, 1, 5, 15];
const NUMBER_PITCH = 60;
/** A longer name is squeezed. */
const WIDEST_LABEL = 200;
/** Degrees. Below this the sun has set even on a sea, and no hill is to blame. */
const SET = -1;

/** Draws a window on a panorama. Everything is placed by its turn from the window's middle, so north has no seam. */
export class PanoramaPainter {
  #pen;
  #panorama;
  #land;
  #width = 0;
  #facing = 0;
  /** @type {import("./peakLabels.js").Label[]} */
  #labels = [];
  /** @type {Peak | undefined} */
  #chosen;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./Panorama.js").Panorama} panorama
   * @param {HTMLImageElement} land
   */
  constructor(canvas, panorama, land) {
    this.#pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#panorama = panorama;
    this.#land = land;
    this.choose(undefined);
  }

  /** @param {Peak | undefined} peak It gets a label before all others. */
  choose(peak) {
    const { data: { peaks }, pixelsPerDegree } = this.#panorama;
    const widthOf = (/** @type {Peak} */ { heading, detail }) =>
      Math.min(WIDEST_LABEL, Math.max(this.#measure(heading, FONT.name), this.#measure(detail, FONT.figure)));
    this.#chosen = peak;
    this.#labels = placeLabels([...new Set(peak ? [peak, ...peaks] : peaks)], pixelsPerDegree, widthOf);
  }

  /**
   * @param {number} facing The azimuth in the middle.
   * @param {number} width In CSS pixels.
   */
  paint(facing, width) {
    const pen = this.#pen;
    const height = this.#panorama.data.frame.height + COMPASS_HEIGHT;
    this.#facing = facing;
    this.#width = width;
    pen.canvas.width = Math.round(width * devicePixelRatio);
    pen.canvas.height = Math.round(height * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    this.#fill(0, 0, width, height, PAPER);
    this.#paintLand();
    this.#paintSun();
    this.#paintLabels();
    this.#paintAngles();
    this.#paintCompass();
  }

  /** @param {number} azimuth */
  #xOf(azimuth) {
    return this.#width / 2 + turnBetween(this.#facing, azimuth) * this.#panorama.pixelsPerDegree;
  }

  #paintLand() {
    const { data: { frame }, isAllRound } = this.#panorama;
    // On whole pixels of the screen, two copies meet with no line between them.
    const snap = (/** @type {number} */ x) => Math.round(x * devicePixelRatio) / devicePixelRatio;
    const first = this.#xOf(frame.start + frame.extent / 2) - frame.width / 2;
    for (const turn of isAllRound ? [-1, 0, 1] : [0]) {
      const [left, right] = [turn, turn + 1].map((turns) => snap(first + turns * frame.width));
      this.#pen.drawImage(this.#land, left, 0, right - left, frame.height);
    }
  }

  #paintSun() {
    const { sun = [] } = this.#panorama.data;
    sun.forEach((step, i) => {
      if (!(step.isLit || step.angle > SET) || !this.#panorama.holds(step.azimuth)) return;
      const x = this.#xOf(step.azimuth);
      const next = sun[i + 1] ?? step;
      const nextX = x + turnBetween(step.azimuth, next.azimuth) * this.#panorama.pixelsPerDegree;
      this.#pen.setLineDash(step.isLit ? [] : [2, 4]);
      this.#line(x, step.y, nextX, next.y, step.isLit ? SUN.line : SUN.hidden, step.isLit ? 2 : 1);
      this.#pen.setLineDash([]);
      if (step.hour === undefined) return;
      this.#dot(x, step.y, step.isLit ? 5 : 3, step.isLit ? SUN.disc : SUN.hidden);
      this.#write(step.hour, x, step.y + (step.y < 20 ? 13 : -13), { color: SUN.text });
    });
  }

  #paintLabels() {
    for (const { peak, top } of this.#labels) {
      const x = this.#xOf(peak.azimuth);
      const color = peak === this.#chosen ? CHOSEN : INK;
      this.#line(x, top + LABEL_HEIGHT, x, peak.y, color, 0.7);
      this.#dot(x, peak.y, 1.8, color);
      this.#write(peak.heading, x, top + 6, { font: FONT.name, color });
      this.#write(peak.detail, x, top + 19, { color: SOFT_INK });
    }
  }

  #paintAngles() {
    for (const { angle, y } of this.#panorama.data.angles) {
      this.#line(0, y, 5, y, INK, 1);
      this.#write(`${Number(angle.toFixed(2))}°`.replace("-", "−"), 8, y, { align: "left" });
    }
  }

  #paintCompass() {
    const { data: { frame: { height: top, extent }, skyline }, pixelsPerDegree } = this.#panorama;
    this.#fill(0, top, this.#width, COMPASS_HEIGHT, PAPER);
    const pitch = extent / skyline.length * pixelsPerDegree;
    for (const { azimuth, isInDoubt } of skyline) {
      if (isInDoubt) this.#fill(this.#xOf(azimuth) - pitch / 2, top, pitch + 1, 4, DOUBT);
    }
    const step = NUMBER_STEPS.find((each) => each * pixelsPerDegree >= NUMBER_PITCH) ?? 15;
    const reach = Math.ceil(this.#width / 2 / pixelsPerDegree / step) + 1;
    for (let i = -reach; i <= reach; i++) {
      const azimuth = wrapAzimuth((Math.round(this.#facing / step) + i) * step);
      if (!this.#panorama.holds(azimuth)) continue;
      const x = this.#xOf(azimuth);
      const point = POINTS[azimuth / 45];
      this.#line(x, top, x, top + 7, INK, 1);
      this.#write(point ?? `${Number(azimuth.toFixed(2))}°`, x, top + 16, { font: point ? FONT.name : FONT.figure });
    }
  }

  /**
   * @param {string} text
   * @param {string} font
   */
  #measure(text, font) {
    this.#pen.font = font;
    return this.#pen.measureText(text).width;
  }

  /** @type {(text: string, x: number, y: number, look: { font?: string, color?: string, align?: string }) => void} */
  #write = (text, x, y, { font = FONT.figure, color = INK, align = "center" }) => {
    Object.assign(this.#pen, { font, textAlign: align, fillStyle: color, strokeStyle: HALO, lineWidth: 2.5 });
    this.#pen.strokeText(text, x, y, WIDEST_LABEL);
    this.#pen.fillText(text, x, y, WIDEST_LABEL);
  };

  /** @type {(x: number, y: number, toX: number, toY: number, color: string, width: number) => void} */
  #line = (x, y, toX, toY, color, width) => {
    Object.assign(this.#pen, { strokeStyle: color, lineWidth: width });
    this.#pen.beginPath();
    this.#pen.moveTo(x, y);
    this.#pen.lineTo(toX, toY);
    this.#pen.stroke();
  };

  /** @type {(x: number, y: number, radius: number, color: string) => void} */
  #dot = (x, y, radius, color) => {
    this.#pen.fillStyle = color;
    this.#pen.beginPath();
    this.#pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.#pen.fill();
  };

  /** @type {(left: number, top: number, width: number, height: number, color: string) => void} */
  #fill = (left, top, width, height, color) => {
    this.#pen.fillStyle = color;
    this.#pen.fillRect(left, top, width, height);
  };
}
