import { checkChoice, checkFinite, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { type Bounds, checkBounds, normalizeBounds } from "../geo/bounds.ts";
import { type LatLon, nearTurn } from "../geo/latLon.ts";
import { type Canvas, wordsOf } from "../image/Canvas.ts";
import { boxAround } from "../image/geometry.ts";
import { paintPixels } from "../image/PointCanvas.ts";
import type { LazyPicture, ScaleMode } from "../image/resample.ts";
import { type ImagePlacement, ImageWarp, placeInBounds, ringsOf } from "../proj/ImageWarp.ts";
import type { CoordinateTransformation, Georeference, Projection } from "../proj/Projection.ts";
import { isSheetView, pixelViewOf } from "../proj/SheetView.ts";
import { constructLike } from "./construct.ts";
import { type Figure, GRAPHIC_KEYS, type GraphicOptions, OMGraphic } from "./OMGraphic.ts";

/** Something that can light a picture by the shape of the ground, such as an {@link OMTerrain}. */
export interface Shader {
  /** Fits it to a projection. */
  generate(projection: Projection): unknown;
  /** Lightens and darkens a canvas in place. */
  shade(canvas: Canvas): void;
}

/** What {@link OMScalingRaster} takes: an image, and either `bounds` or `transform`. */
export interface ScalingRasterOptions extends GraphicOptions {
  /** The picture, which is not copied. */
  image: Canvas;
  /** The latitudes and longitudes of its outer edges. */
  bounds?: Bounds;
  /** Where its pixels lie, as GDAL's six numbers: in degrees, or in the coordinates of `coordinates`. */
  transform?: Georeference["transform"];
  /** The picture's own projection, from {@link Projection.getGCTForProjection}. */
  coordinates?: CoordinateTransformation;
  /** Whether pixels are blended ("smooth", the default) or stay square ("fast"). */
  mode?: ScaleMode;
  /** From 0 to 1, the default. */
  opacity?: number;
  /** The terrain whose relief shows through the picture. */
  shadedBy?: Shader;
}

/**
 * The same options, for a picture that need never be held whole.
 *
 * @internal
 */
export interface LazyRasterOptions extends Omit<ScalingRasterOptions, "image"> {
  image: Canvas | LazyPicture;
}

const DEGREES: CoordinateTransformation = { forward: (y, x) => ({ x, y }), inverse: (lon, lat) => ({ lat, lon }) };
const STEPS_PER_SIDE = 16;

const SCALING_RASTER_KEYS: KeysOf<ScalingRasterOptions> = {
  ...GRAPHIC_KEYS,
  image: true,
  bounds: true,
  transform: true,
  coordinates: true,
  mode: true,
  opacity: true,
  shadedBy: true,
};

/** A picture pinned to the Earth, and warped with it in every projection. */
export class OMScalingRaster extends OMGraphic {
  /** The box around the picture. */
  readonly bounds: Bounds;
  readonly #options: Required<Pick<LazyRasterOptions, "image" | "mode" | "opacity">>;
  readonly #pin: Pick<ScalingRasterOptions, "bounds" | "transform" | "coordinates">;
  readonly #placement: ImagePlacement;
  readonly #shader: Shader | undefined;
  #warp: ImageWarp | undefined;

  /** Pins a picture. */
  constructor(options: ScalingRasterOptions);
  /** Results are drawn in this way. @ignore */
  constructor(options: LazyRasterOptions);
  constructor(options: LazyRasterOptions) {
    if (new.target === OMScalingRaster) warnOfUnknownKeys("OMScalingRaster", options, SCALING_RASTER_KEYS);
    super(options);
    const { image, bounds, transform, coordinates = DEGREES, mode = "smooth", opacity = 1 } = options;
    if (!bounds === !transform) throw new OptionError("Cannot pin a picture: give either bounds or a transform");
    this.#options = {
      image,
      mode: checkChoice("scale mode", mode, ["fast", "smooth"]),
      opacity: checkRange("opacity", opacity, 0, 1),
    };
    this.#pin = { bounds: bounds && copyBounds(bounds), transform: transform && [...transform], coordinates };
    this.#shader = options.shadedBy;
    this.#placement = bounds ? placeInBounds(checkBounds("bounds", bounds)) : placeBy(transform!, coordinates, image);
    const { left, top, width, height } = boxAround([
      this.#placement.outline.map(({ lat, lon }) => ({ x: lon, y: lat })),
    ]);
    const holdsPole = (lat: number) => {
      const { x, y } = this.#placement.locate({ lat, lon: left });
      return x > 0 && x < 1 && y > 0 && y < 1 && coordinates !== DEGREES;
    };
    const holdsSouth = holdsPole(-90);
    const holdsNorth = holdsPole(90);
    const south = holdsSouth ? -90 : top;
    const north = holdsNorth ? 90 : top + height;
    this.bounds = normalizeBounds({ west: left, south, east: left + (holdsSouth || holdsNorth ? 360 : width), north });
  }

  /** The picture's outline. */
  protected project(projection: Projection): Figure {
    this.#shader?.generate(projection);
    this.#warp = new ImageWarp(pixelViewOf(projection), this.#options.image, this.#placement, this.#options.mode);
    const rings = isSheetView(projection) ? ringsOf(this.#placement, projection) : this.#warp.rings;
    return { lines: rings, rings };
  }

  /** The same picture, pinned to the same places. Its shader is cloned, since that holds a view. */
  protected override duplicate(): this {
    const shadedBy = this.#shader instanceof OMGraphic ? this.#shader.clone() : this.#shader;
    return constructLike(this, OMScalingRaster, { ...this.#options, ...this.#pin, shadedBy });
  }

  /** Draws the picture, with a frame while it is selected. */
  protected override paint(canvas: Canvas): void {
    paintPixels(canvas, (device) => {
      // Shading tints even clear pixels, and a clear part of the canvas keeps that tint in its bytes.
      const keepsTint = this.#shader && wordsOf(device).includes(0);
      const warped = keepsTint ? this.#warp!.within(device) : this.#warp!.paintedPartOf(device);
      if (warped) this.#shader?.shade(warped);
      if (warped) device.draw(warped, warped.left, warped.top, this.#options.opacity);
    }, boxAround(this.figure.rings));
    if (this.selected) canvas.stroke(this.figure.lines, this.selectColor, { width: 2 * this.lineWidth });
  }
}

function copyBounds({ west, south, east, north }: Bounds): Bounds {
  return { west, south, east, north };
}

function placeBy(
  transform: Georeference["transform"],
  coordinates: CoordinateTransformation,
  image: Canvas | LazyPicture,
): ImagePlacement {
  const [x0, a, b, y0, c, d] = transform.map((value) => checkFinite("transform", value));
  const determinant = a * d - b * c;
  const placeOf = (u: number, v: number): LatLon => {
    const i = u * image.width;
    const j = v * image.height;
    const place = coordinates.inverse(x0 + i * a + j * b, y0 + i * c + j * d);
    // A grid of posts that reaches a pole has its edge half a pixel beyond.
    if (determinant !== 0 && place && Math.abs(place.lat) <= 90 + Math.abs(d) && Math.abs(place.lon) <= 540) {
      return { lat: Math.max(-90, Math.min(90, place.lat)), lon: place.lon };
    }
    throw new OptionError(`Cannot pin a picture by the transform ${transform}: its corners are not on the Earth`);
  };
  const middle = placeOf(0.5, 0.5).lon;
  let last = middle;
  const outline = Array.from({ length: 4 * STEPS_PER_SIDE + 1 }, (_, step) => {
    const side = Math.floor(step / STEPS_PER_SIDE) % 4;
    const t = step % STEPS_PER_SIDE / STEPS_PER_SIDE;
    const { lat, lon } = placeOf([t, 1, 1 - t, 0][side], [0, t, 1, 1 - t][side]);
    last = coordinates === DEGREES ? lon : nearTurn(lon, last);
    return { lat, lon: last };
  });
  return {
    outline,
    isLinear: coordinates === DEGREES,
    locate({ lat, lon }) {
      const { x, y } = coordinates.forward(lat, nearTurn(lon, middle));
      return {
        x: ((x - x0) * d - (y - y0) * b) / determinant / image.width,
        y: ((y - y0) * a - (x - x0) * c) / determinant / image.height,
      };
    },
  };
}
