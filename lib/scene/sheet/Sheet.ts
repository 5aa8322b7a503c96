import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { styleNamed } from "../../drawing/relief/styles.ts";
import type { Credit } from "../../elevation/metadata.ts";
import { withoutOptions } from "../../elevation/sourceOptions.ts";
import { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { type Box, boxesOverlap, boxPath, growBox } from "../../image/geometry.ts";
import { PointCanvas, type Printing } from "../../image/PointCanvas.ts";
import { clamp } from "../../math/mod.ts";
import { SheetView } from "../../proj/SheetView.ts";
import type { BuiltLayers } from "../buildLayers.ts";
import { layOutNotes } from "../furniture/assumptions.ts";
import { formatAngle } from "../furniture/graticuleLabels.ts";
import type { Page } from "../furniture/layout.ts";
import { rampScaleOf } from "../furniture/legend.ts";
import type { Layer } from "../layers/table.ts";
import type { Scene } from "../Scene.ts";
import { checkSize, type Contents } from "../view.ts";
import type { View } from "../viewOptions.ts";
import { ANGLE_BAND, drawBorder, GRID_BAND } from "./border.ts";
import type { Compass } from "./Compass.ts";
import { drawFooter, footerHeight, type FooterPlan } from "./footer.ts";
import { northsOf } from "./north.ts";
import { northNotes, projectionNotes, sourceNotes } from "./notes.ts";
import { METERS_PER_POINT, type Paper, paperOf, POINTS_PER_INCH } from "./paper.ts";
import { Pencil } from "./Pencil.ts";
import { mapToScale } from "./scale.ts";

/** Printers cannot reach the last 7 mm of the paper. */
const BLANK_EDGE = 20;
/** The map has the same place with a grid as without. */
const BORDER = GRID_BAND + ANGLE_BAND;
const FOOTER_GAP = 5;
/** On paper whose short side is A4's, the footer has its own size. It grows more slowly than the paper. */
const ZOOM = { shortSide: 595, max: 2, leastFooterWidth: 440 };
/** In points before the zoom. */
const ASSUMPTIONS = { size: 6.5, gap: 6 };
const LEAST_MAP = 60;

/** A page of paper: a map at a true scale, and the margin around it. */
export class Sheet {
  readonly paper: Paper;
  readonly printing: Printing;
  /** The map inside the neat line, in points. */
  readonly view: SheetView;
  /** The denominator of its scale. */
  readonly scale: number;
  readonly #layers: readonly Layer[];
  readonly #built: BuiltLayers;
  readonly #compass: Compass | undefined;
  readonly #zoom: number;
  readonly #plan: FooterPlan;
  readonly #assumptions: ReturnType<typeof layOutNotes>;
  #margin = new OMGraphicList();

  /** Lays out the page, and fits the map to it. */
  constructor(scene: Scene, built: BuiltLayers, contents: Contents, onWarning?: WarningListener, compass?: Compass) {
    const view = scene.view as View;
    const paper = this.paper = paperOf(view);
    this.#layers = shownLayers(scene.layers);
    this.#built = built;
    this.#compass = compass;
    const width = evenBelow(paper.width - 2 * (BLANK_EDGE + BORDER));
    const grown = Math.sqrt(Math.min(paper.width, paper.height) / ZOOM.shortSide);
    this.#zoom = Math.min(clamp(grown, 1, ZOOM.max), (width + 2 * GRID_BAND) / ZOOM.leastFooterWidth);
    this.#plan = {
      width: (width + 2 * GRID_BAND) / this.#zoom,
      keys: this.#keys(),
      hasRamp: this.#legendTerrain() !== undefined,
      hasCompass: compass !== undefined,
      hasSubtitle: Boolean(this.#layerOf("title")?.subtitle),
    };
    this.#assumptions = layOutNotes(built.assumptions, this.#plan.width, ASSUMPTIONS.size);
    const smallPrint = built.assumptions.length > 0 ? ASSUMPTIONS.gap + this.#assumptions.height : 0;
    const footer = FOOTER_GAP + (footerHeight(this.#plan) + smallPrint) * this.#zoom;
    const height = evenBelow(paper.height - 2 * (BLANK_EDGE + BORDER) - footer);
    if (height < LEAST_MAP) {
      const margin = smallPrint > 0 ? ", its legend and its notes" : " and its legend";
      throw new OptionError(`Cannot fit a map${margin} on that paper: take a larger one`);
    }
    this.printing = printingOf(paper, width);
    const { map, scale } = mapToScale(view, { width, height }, contents, onWarning);
    this.view = new SheetView(map, this.printing);
    this.scale = scale;
  }

  /** The box of the neat line, in points. */
  get frame(): Box {
    return { left: 0, top: 0, width: this.view.width, height: this.view.height };
  }

  /** The border, the grid's figures and the footer, once they are composed. */
  get margin(): OMGraphic {
    return this.#margin;
  }

  /** Makes the margin, after the layers have been fitted to a page. */
  composeMargin(page: Page, credits: readonly Credit[]): void {
    const figures = this.#built.margin(page);
    const pencil = new Pencil();
    drawBorder(pencil, this.view, figures.length > 0 ? GRID_BAND : 0);
    const corner = { x: -GRID_BAND, y: this.view.height + BORDER + FOOTER_GAP };
    const hasGrid = this.#layerOf("utm-grid") !== undefined;
    const norths = northsOf(this.view, this.scale, hasGrid);
    const terrain = this.#legendTerrain();
    const ramp = terrain && rampScaleOf(terrain, this.#layerOf("legend") ?? {});
    drawFooter(new Pencil(corner, this.#zoom, pencil.graphics), this.#plan, {
      title: this.#layerOf("title") ?? { text: this.#nameOfMiddle() },
      scale: this.scale,
      metersEach: this.scale * METERS_PER_POINT * this.#zoom,
      barUnit: this.#layerOf("scale-bar")?.unit,
      ramp: ramp && { scale: ramp, opacity: terrain.opacityOn(this.view) },
      norths,
      compass: this.#compass?.adviceOn(this.view, norths, hasGrid),
      notes: [
        ...this.#built.notes(page).map(asSentence),
        ...projectionNotes(this.view, this.scale),
        ...northNotes(norths),
        ...this.#sourceNotes(),
        ...credits.map(({ text }) => text),
      ],
    });
    this.#drawAssumptions(new Pencil(corner, this.#zoom, pencil.graphics).from({ x: 0, y: footerHeight(this.#plan) }));
    this.#margin = new OMGraphicList([...figures, ...pencil.graphics]);
    this.#margin.generate(this.view);
  }

  /** Draws a window of the page's pixels. */
  paint(pixels: Canvas, background: number): Canvas {
    const canvas = new PointCanvas(pixels, this.printing);
    pixels.clear("white");
    if (boxesOverlap(this.frame, canvas)) {
      canvas.fill([boxPath(this.frame)], background);
      this.#built.graphic.render(canvas);
      canvas.fill([boxPath(growBox(this.frame, this.paper.height)), boxPath(this.frame)], "white");
    }
    this.#margin.render(canvas);
    return pixels;
  }

  /** They stand below the footer, under a rule. */
  #drawAssumptions(pencil: Pencil): void {
    const { texts } = this.#assumptions;
    if (texts.length === 0) return;
    const { size, gap } = ASSUMPTIONS;
    pencil.line([{ x: 0, y: gap / 2 }, { x: this.#plan.width, y: gap / 2 }]);
    for (const { text, x, y, bold } of texts) pencil.write(text, { x, y: gap + y }, { size, bold });
  }

  #layerOf<Type extends Layer["type"]>(type: Type): Extract<Layer, { type: Type }> | undefined {
    return this.#layers.findLast((layer) => layer.type === type) as Extract<Layer, { type: Type }> | undefined;
  }

  #legendTerrain(): OMTerrain | undefined {
    if (this.#layerOf("legend")?.terrain === false) return undefined;
    return this.#built.terrains.findLast(({ style, visible }) => visible && styleNamed(style).hasRamp);
  }

  #keys(): FooterPlan["keys"] {
    const { keys } = this.#built;
    const name = this.#layerOf("legend")?.title;
    return name && keys.length > 0 && !this.#legendTerrain() ? [{ name }, ...keys] : keys;
  }

  #sourceNotes(): string[] {
    const inputs = this.#layers.flatMap((layer) => layer.type === "terrain" ? [layer.source].flat() : []);
    const paths = inputs.map(withoutOptions).filter((input) => typeof input === "string");
    const { terrains, assumptions } = this.#built;
    const told = assumptions.flatMap(({ facts }) => facts);
    return sourceNotes(this.view, terrains.map(({ source }) => source), paths, told);
  }

  #nameOfMiddle(): string {
    const { lat, lon } = this.view.inverse(this.view.width / 2, this.view.height / 2) ?? this.view.center;
    const toMinute = (degrees: number) => Math.round(degrees * 60) / 60;
    return `${formatAngle(toMinute(lat), "NS")} ${formatAngle(toMinute(lon), "EW")}`;
  }
}

/** An even side has the map's centre exactly in its middle. */
function evenBelow(points: number): number {
  return 2 * Math.floor(points / 2);
}

function printingOf({ width, height, dotsPerInch }: Paper, mapWidth: number): Printing {
  const pixelsPerPoint = dotsPerInch / POINTS_PER_INCH;
  const pixels = { width: Math.round(width * pixelsPerPoint), height: Math.round(height * pixelsPerPoint) };
  checkSize(pixels.width, pixels.height, 1);
  return { ...pixels, pixelsPerPoint, origin: { x: (width - mapWidth) / 2, y: BLANK_EDGE + BORDER } };
}

/** The layers that are drawn, with those in groups. */
function shownLayers(layers: Scene["layers"]): Layer[] {
  return layers.flatMap((layer) => {
    if (layer instanceof OMGraphic || layer.visible === false) return [];
    return layer.type === "group" ? shownLayers(layer.layers) : [layer];
  });
}

function asSentence(note: string): string {
  return note.endsWith(".") ? note : `${note}.`;
}
