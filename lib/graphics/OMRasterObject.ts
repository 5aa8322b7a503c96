import { checkChoice, checkFinite } from "../base/checks.ts";
import type { KeysOf } from "../base/optionKeys.ts";
import { Canvas, checkPictureSize, wordsOf } from "../image/Canvas.ts";
import { fade } from "../image/color.ts";
import { boxAround, boxPath, pixelsUnder, type Point, rotation } from "../image/geometry.ts";
import { resize, sampleBilinear, type ScaleMode } from "../image/resample.ts";
import { clamp } from "../math/mod.ts";
import type { Projection } from "../proj/Projection.ts";
import { appliedRotation } from "../proj/RotatedProjection.ts";
import { constructLike } from "./construct.ts";
import { type Figure, GRAPHIC_KEYS, type GraphicOptions, NO_FIGURE, OMGraphic } from "./OMGraphic.ts";
import { type Anchor, locate, type Position, POSITION_KEYS, toAnchor } from "./position.ts";

/** Makes a changed picture from a copy of the original. */
export type ImageFilter = (image: Canvas) => Canvas;

/** What rasters and bitmaps take. The position is that of the top left corner. */
export interface RasterObjectOptions extends GraphicOptions, Position {
  /** Radians clockwise about the middle of the unscaled picture. */
  rotationAngle?: number;
  /** Whether it ignores the rotation of the map. The default is false. */
  upright?: boolean;
}

/** The keys of {@link RasterObjectOptions}. */
export const RASTER_OBJECT_KEYS: KeysOf<RasterObjectOptions> = {
  ...GRAPHIC_KEYS,
  ...POSITION_KEYS,
  rotationAngle: true,
  upright: true,
};

/** A picture whose size does not follow the map's scale. */
export abstract class OMRasterObject extends OMGraphic {
  /** Pixels across the original. */
  abstract readonly width: number;
  /** Pixels down the original. */
  abstract readonly height: number;

  #anchor: Anchor;
  #angle: number;
  #upright: boolean;
  #filter: ImageFilter | undefined;
  #filtered: { key: string; image: Canvas } | undefined;
  #laid: { corner: Point; pivot: Point; angle: number } | undefined;

  /** Sets the position and the appearance. */
  constructor(options: RasterObjectOptions) {
    super(options);
    this.#anchor = toAnchor(options);
    this.#angle = checkFinite("rotation angle", options.rotationAngle ?? 0);
    this.#upright = options.upright ?? false;
  }

  /** Makes a new picture from the original data. A subclass must supply this. */
  protected abstract original(): Canvas;

  /** The picture as it is drawn: filtered or scaled, but not rotated. */
  get image(): Canvas {
    // A bitmap's colours are plain properties, so a change shows only here.
    const key = `${this.displayColor} ${this.fillColor}`;
    if (this.#filtered?.key !== key) {
      this.#filtered = { key, image: this.#filter?.(this.original()) ?? this.original() };
    }
    return this.#filtered.image;
  }

  /** Pixels across the picture as it is drawn. */
  get filteredWidth(): number {
    return this.image.width;
  }

  /** Pixels down the picture as it is drawn. */
  get filteredHeight(): number {
    return this.image.height;
  }

  /** Where the top left corner is tied. */
  get position(): Position {
    return toAnchor(this.#anchor);
  }

  /** The filter or scaling that it is drawn through, if any. */
  get imageFilter(): ImageFilter | undefined {
    return this.#filter;
  }

  /** Radians clockwise. */
  get rotationAngle(): number {
    return this.#angle;
  }

  /** The pixel of the top left corner before rotation, or null if it is not on the map. */
  get mapLocation(): Point | null {
    return this.figure === NO_FIGURE ? null : { ...this.#laid!.corner };
  }

  /** Moves the picture. */
  setPosition(position: Position): void {
    this.#anchor = toAnchor(position);
    this.changed();
  }

  /** Turns the picture, in radians clockwise. */
  setRotationAngle(angle: number): void {
    this.#angle = checkFinite("rotation angle", angle);
    this.changed();
  }

  /** Draws the picture through a filter, in place of any earlier filter or scaling. The original data stay intact. */
  setImageFilter(filter: ImageFilter | undefined): void {
    this.#filter = filter;
    this.dataChanged();
  }

  /** Draws the picture at another size, with its top left where it was. The original data stay intact. */
  scaleTo(width: number, height: number, mode: ScaleMode = "smooth"): void {
    checkPictureSize(width, height);
    const checked = checkChoice("scale mode", mode, ["fast", "smooth"]);
    this.setImageFilter((image) => resize(image, width, height, checked));
  }

  /**
   * Takes another graphic's settings; from a raster or bitmap, also its position, rotation and filter. With no source,
   * it draws the original again, with no filter or scaling.
   */
  override restore(source?: OMGraphic): void {
    if (source === undefined) return this.setImageFilter(undefined);
    super.restore(source);
    if (!(source instanceof OMRasterObject)) return;
    this.#anchor = source.#anchor;
    this.#angle = source.#angle;
    this.#upright = source.#upright;
    this.setImageFilter(source.#filter);
  }

  /** A picture that is yet to be placed. */
  protected override duplicate(): this {
    return constructLike(this, OMRasterObject, {});
  }

  /** Says that the picture must be made again. */
  protected dataChanged(): void {
    this.#filtered = undefined;
    this.changed();
  }

  /** The picture's outline. */
  protected project(projection: Projection): Figure {
    const at = locate(this.#anchor, projection);
    if (!at) return NO_FIGURE;
    let corner = { x: Math.floor(at.x + 0.5), y: Math.floor(at.y + 0.5) };
    let pivot = { x: corner.x + (this.width >> 1), y: corner.y + (this.height >> 1) };
    const mapAngle = this.#upright || !this.#anchor.at ? 0 : appliedRotation(projection);
    if (mapAngle) {
      // The map turns the picture about its place, which carries the pivot round.
      const turned = rotation({ x: corner.x - this.#anchor.x, y: corner.y - this.#anchor.y }, mapAngle)(pivot);
      corner = { x: corner.x + turned.x - pivot.x, y: corner.y + turned.y - pivot.y };
      pivot = turned;
    }
    const angle = this.#angle + mapAngle;
    this.#laid = { corner, pivot, angle };
    const outline = boxPath({ left: corner.x, top: corner.y, width: this.image.width, height: this.image.height });
    const rings = [angle ? outline.map(rotation(pivot, angle)) : outline];
    return { lines: rings, rings };
  }

  /** Draws the picture, inside its matting if it has any. */
  protected override paint(canvas: Canvas): void {
    const { corner, angle } = this.#laid!;
    canvas.stroke(this.figure.lines, this.mattingColor, { width: 2 * this.lineWidth, join: "miter" });
    if (!angle) return canvas.draw(this.image, Math.round(corner.x), Math.round(corner.y));
    const box = pixelsUnder(boxAround(this.figure.rings), canvas);
    if (box.width > 0) canvas.draw(this.#turnInto(new Canvas(box.width, box.height, box)));
  }

  #turnInto(target: Canvas): Canvas {
    const { corner, pivot, angle } = this.#laid!;
    const { width, height } = this.image;
    const from = wordsOf(this.image);
    const to = wordsOf(target);
    const turnBack = rotation(pivot, -angle);
    const inside = (at: number, size: number) => clamp(Math.min(at, size - at) + 0.5, 0, 1);
    for (let i = 0; i < to.length; i++) {
      const at = turnBack({
        x: target.left + i % target.width + 0.5,
        y: target.top + Math.floor(i / target.width) + 0.5,
      });
      const x = at.x - corner.x;
      const y = at.y - corner.y;
      const cover = inside(x, width) * inside(y, height);
      if (cover > 0.002) to[i] = fade(sampleBilinear(from, width, x, y), cover);
    }
    return target;
  }
}
