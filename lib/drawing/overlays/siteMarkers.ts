// The markers of observers and transmitters, and their names.
import type { LatLon } from "../../geo/latLon.ts";
import { AttachedLabel } from "../../graphics/AttachedLabel.ts";
import { ComposedGraphic } from "../../graphics/ComposedGraphic.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { LABEL_GAP, OMPoint } from "../../graphics/OMPoint.ts";
import { type Box, boxesOverlap, growBox } from "../../image/geometry.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { MARKER } from "./overlays.ts";
import { PlaceLabels } from "./PlaceLabels.ts";

const RADIUS = 7;
/** Of more sites than this, there is no room to name each, and names simply give way to each other. */
const MAX_NAMED = 200;

type Site = LatLon & { readonly name?: string };

/** A marker for each site. Names stand on the right, unless one would be covered there; then each finds a free side. */
export function siteMarkers(sites: readonly Site[]): OMGraphic {
  const named = sites.map((site) => markerAt(site, site.name));
  const isCrowded = (view: Projection) => sites.length <= MAX_NAMED && isAnyNameCovered(sites, view);
  return new ComposedGraphic((view) => isCrowded(view) ? withFreeNames(sites) : named, named);
}

function markerAt({ lat, lon }: LatLon, label?: string): OMGraphic {
  return new OMPoint({ ...MARKER, at: { lat, lon }, radius: RADIUS, shape: "triangle", label });
}

function withFreeNames(sites: readonly Site[]): OMGraphic[] {
  const names = sites.map((site) => ({ at: site, text: site.name ?? "", lines: [] }));
  return [...sites.map((site) => markerAt(site)), new PlaceLabels(names, { isEachNeeded: true, dotRadius: RADIUS })];
}

/** Whether the name on the right of some marker meets another marker or another name. */
function isAnyNameCovered(sites: readonly Site[], view: Projection): boolean {
  const shown = sites.filter(({ lat, lon }) => view.isPlotable(lat, lon)).map((site) => boxesOf(site, view));
  return shown.some(({ name }, i) =>
    name &&
    shown.some((other, j) => i !== j && [other.marker, other.name].some((box) => box && boxesOverlap(name, box)))
  );
}

function boxesOf({ lat, lon, name }: Site, view: Projection): { marker: Box; name?: Box } {
  const { x, y } = view.forward(lat, lon);
  const marker = growBox({ left: x, top: y, width: 0, height: 0 }, RADIUS);
  if (!name) return { marker };
  const label = new AttachedLabel(name, { x: x + RADIUS + LABEL_GAP, y, anchor: "left" }, isSheetView(view));
  return { marker, name: growBox(label.box, -1) };
}
