import type { Box } from "./geometry.ts";
import type { PointCanvas } from "./PointCanvas.ts";

/** A page of a document, while it is drawn. */
export interface Page {
  /** All of it, with 0, 0 at its top left corner. */
  readonly canvas: PointCanvas;
  /** Gives `draw` a canvas that fills a box, and each of whose units is `zoom` of the page's. */
  inset(box: Box, zoom: number, draw: (canvas: PointCanvas) => void): void;
}
