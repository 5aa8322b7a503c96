import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMText } from "../../graphics/OMText.ts";
import type { Color } from "../../image/color.ts";
import type { TextAnchor } from "../../image/font.ts";
import { type Box, boxPath, type Path, type Point } from "../../image/geometry.ts";
import { INK } from "../furniture/layout.ts";

/** How some words are written. */
export interface Writing {
  readonly size: number;
  readonly anchor?: TextAnchor;
  readonly bold?: boolean;
  readonly color?: Color;
  /** Radians clockwise. */
  readonly angle?: number;
}

const HAIRLINE = 0.4;

/** Collects the graphics of a margin, from places and sizes that it moves and enlarges. */
export class Pencil {
  readonly graphics: OMGraphic[];
  readonly #origin: Point;
  readonly #zoom: number;

  constructor(origin: Point = { x: 0, y: 0 }, zoom = 1, graphics: OMGraphic[] = []) {
    this.#origin = origin;
    this.#zoom = zoom;
    this.graphics = graphics;
  }

  /** A pencil whose 0, 0 is at a place of this one's, and which adds to the same graphics. */
  from(origin: Point): Pencil {
    return new Pencil(this.#place(origin), this.#zoom, this.graphics);
  }

  write(text: string, at: Point, { size, anchor = "left", bold, color = INK, angle }: Writing): void {
    const look = { size: size * this.#zoom, anchor, bold, lineColor: color, rotationAngle: angle };
    this.graphics.push(new OMText({ text, ...this.#place(at), ...look, declutter: false }));
  }

  line(path: Path, width = HAIRLINE): void {
    this.#add(path, { lineColor: INK, lineWidth: width * this.#zoom, lineCap: "butt", lineJoin: "miter" });
  }

  /** A filled shape, with a line around it unless its width is 0. */
  shape(path: Path, fillColor: Color, width = HAIRLINE): void {
    this.#add(path, { closed: true, fillColor, lineColor: INK, lineWidth: width * this.#zoom, lineJoin: "miter" });
  }

  box(box: Box, fillColor: Color, width = HAIRLINE): void {
    this.shape(boxPath(box).slice(0, 4), fillColor, width);
  }

  #add(path: Path, look: object): void {
    this.graphics.push(new OMPoly({ x: 0, y: 0, pixels: path.map((point) => this.#place(point)), ...look }));
  }

  #place({ x, y }: Point): Point {
    return { x: this.#origin.x + x * this.#zoom, y: this.#origin.y + y * this.#zoom };
  }
}
