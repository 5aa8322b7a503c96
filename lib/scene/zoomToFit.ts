import { type Bounds, lonSpan } from "../geo/bounds.ts";
import type { Box } from "../image/geometry.ts";
import { pixelExtentOf } from "../proj/geometry/extent.ts";
import type { Projection } from "../proj/Projection.ts";
import type { ProjectionName } from "./viewOptions.ts";

/** What a projection is fitted to, and how. */
export interface Fit {
  /** Asking for its class would load those classes for every map. */
  readonly name: ProjectionName;
  readonly bounds: Bounds;
  /** The projection as it will be seen: itself, or a rotation of it. */
  readonly turned: Projection;
  /** Whether the centre was given, and so stays. */
  readonly keepsCenter: boolean;
  /** Whether the box covers the view, and not just lies within it. */
  readonly fills: boolean;
}

/** Moving the centre changes the extent in most projections, so the fit is repeated. */
const ROUNDS = 4;
const SETTLED = 1e-6;
const GLOBES: readonly ProjectionName[] = ["orthographic", "gnomonic"];
/** A whole globe needs room for the line around it. */
const GLOBE_MARGIN = 1.02;
/** CADRG's scale moves in steps, so it is nudged until the box is within the tolerance. */
const CADRG_NUDGE = 1.005;
const CADRG_TOLERANCE = 1.002;
const MAX_NUDGES = 200;

/** Sets the scale of a projection, and perhaps its centre, so that it shows a box. */
export function zoomToFit(projection: Projection, fit: Fit): void {
  const zoomOut = (factor: number) => projection.setScale(projection.scale * factor);
  for (let round = 0; round < ROUNDS; round++) {
    const zoom = zoomNeeded(projection, fit) || 1;
    zoomOut(zoom);
    if (!fit.keepsCenter) recenter(fit.turned, pixelExtentOf(fit.turned, fit.bounds));
    if (round > 0 && Math.abs(zoom - 1) < SETTLED) break;
  }
  if (GLOBES.includes(fit.name) && lonSpan(fit.bounds) > 180) zoomOut(GLOBE_MARGIN);
  if (fit.name !== "cadrg") return;
  for (let i = 0; i < MAX_NUDGES && zoomNeeded(projection, fit) > CADRG_TOLERANCE; i++) zoomOut(CADRG_NUDGE);
}

/** How many times too large the box is for the view. */
function zoomNeeded({ width, height }: Projection, { bounds, turned, keepsCenter, fills }: Fit): number {
  const excess = (start: number, size: number, side: number): number => {
    if (!keepsCenter) return size / side;
    const reach = Math.max(side / 2 - start, start + size - side / 2);
    return 2 * reach / side;
  };
  const box = pixelExtentOf(turned, bounds);
  const across = excess(box.left, box.width, width);
  const down = excess(box.top, box.height, height);
  return fills ? Math.min(across, down) : Math.max(across, down);
}

/** Moves the centre so that a box of pixels lies in the middle of the view. */
function recenter(projection: Projection, box: Box): void {
  const now = projection.forward(projection.center.lat, projection.center.lon);
  const dx = box.left + (box.width - projection.width) / 2;
  const dy = box.top + (box.height - projection.height) / 2;
  const place = projection.inverse(now.x + dx, now.y + dy);
  if (place) projection.setCenter(place);
}
