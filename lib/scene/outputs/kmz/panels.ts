import type { WarningListener } from "../../../base/listeners.ts";
import { element } from "../../../formats/features/kmlMarkup.ts";
import type { OMGraphic } from "../../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../../graphics/OMGraphicList.ts";
import { Panel } from "../../../graphics/Panel.ts";
import { Canvas } from "../../../image/Canvas.ts";
import { type Box, boxAround, growBox } from "../../../image/geometry.ts";
import { Cartesian } from "../../../proj/Cartesian.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { LegendKey, Page } from "../../furniture/layout.ts";
import type { PanelLayer } from "../../layers/LayerKind.ts";

/** A panel's picture, and the KML that pins it to a corner of the screen. */
export interface ScreenOverlay {
  readonly file: string;
  readonly canvas: Canvas;
  readonly markup: string;
}

/** Panels are laid out for a screen of this size, however large the ground is. */
const SCREEN = { width: 900, height: 900 };

/** Draws titles and legends, each on its own. The ramps must have been fitted to the view. */
export function screenOverlays(
  layers: readonly PanelLayer[],
  projection: Projection,
  keys: readonly LegendKey[],
  onWarning?: WarningListener,
): ScreenOverlay[] {
  if (layers.some(({ needsScale }) => needsScale)) {
    onWarning?.("A KMZ has no scale bar, since it would be wrong as soon as the viewer zooms");
  }
  const page: Page = { ...SCREEN, projection, keys, tileArea: undefined, stacks: new Map() };
  const panels = layers.filter(({ needsScale }) => !needsScale).flatMap(({ compose }) => byPanel(compose(page)));
  return panels.map((graphics, i) => {
    const file = `files/panel-${i + 1}.png`;
    const canvas = draw(graphics);
    const name = element("name", `Panel ${i + 1}`);
    const markup = element("ScreenOverlay", name, element("Icon", element("href", file)), pinning(canvas));
    return { file, canvas, markup };
  });
}

/** Each panel with what is drawn on it. */
function byPanel(graphics: readonly OMGraphic[]): OMGraphic[][] {
  const groups: OMGraphic[][] = [];
  for (const graphic of graphics) {
    if (graphic instanceof Panel || groups.length === 0) groups.push([]);
    groups.at(-1)!.push(graphic);
  }
  return groups;
}

function draw(graphics: readonly OMGraphic[]): Canvas {
  const list = new OMGraphicList(graphics);
  list.generate(new Cartesian({ ...SCREEN, center: { lat: 0, lon: 0 }, scale: 1 }));
  // A panel's edge runs through the middles of pixels.
  const { left, top, width, height } = growBox(boxAround(graphics[0].figure.lines), 0.5);
  const canvas = new Canvas(Math.ceil(width), Math.ceil(height), { left: Math.floor(left), top: Math.floor(top) });
  list.render(canvas);
  return canvas;
}

/** Keeps a box as far from its nearest corner as it is on the page. KML measures from the bottom left. */
function pinning({ left, top, width, height }: Box): string {
  const x = nearestEdge(left, SCREEN.width - left - width);
  const y = nearestEdge(SCREEN.height - top - height, top);
  return `<overlayXY x="${x.side}" y="${y.side}" xunits="fraction" yunits="fraction"/>` +
    `<screenXY x="${x.gap}" y="${y.gap}" xunits="${x.units}" yunits="${y.units}"/>` +
    `<size x="${width}" y="${height}" xunits="pixels" yunits="pixels"/>`;
}

function nearestEdge(before: number, after: number): { side: number; gap: number; units: string } {
  return before <= after ? { side: 0, gap: before, units: "pixels" } : { side: 1, gap: after, units: "insetPixels" };
}
