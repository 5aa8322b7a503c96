import { groupDigits } from "../../base/text.ts";
import { ComposedGraphic } from "../../graphics/ComposedGraphic.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoint } from "../../graphics/OMPoint.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import type { Shader } from "../../graphics/OMScalingRaster.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import type { OMGrid } from "../relief/OMGrid.ts";
import { alongGeodesics } from "./alongGeodesics.ts";
import { type LinkLook, linksByLook, lookOf, type MappedLink, type MappedSite } from "./networkLinks.ts";
import { MARKER } from "./overlays.ts";
import { PlaceLabels } from "./PlaceLabels.ts";
import { classesIn, classPicture, DOUBTFUL_CLASS, type ValueClass } from "./valueClasses.ts";

/** What a map shows of a network. */
export interface MappedNetwork {
  readonly sites: readonly MappedSite[];
  readonly links: readonly MappedLink[];
  readonly groups: readonly (readonly string[])[];
  readonly criticalSites: readonly string[];
  /** The places for a relay, the best first. */
  readonly relays: readonly MappedSite[];
  /** The links of the best. */
  readonly relayLinks: readonly MappedLink[];
  /** The weakest margin of a relay at each post. */
  readonly relayMargins?: OMGrid;
}

type Key = { readonly name: string; readonly color?: number | string };

const CRITICAL = { color: "#26221e", name: "Site whose loss splits a group" };
const RELAY_COLOR = "#ffe100";
/** Purples, which no link has. */
/** How the ground on which a relay would work is coloured. */
export const RELAY_CLASSES: readonly ValueClass[] = [
  { holds: (margin) => margin >= 20, color: 0xd0701a8c, name: "Relay here: 20 dB or more" },
  { holds: (margin) => margin >= 10 && margin < 20, color: 0xb0b05cc0, name: "Relay here: 10 to 20 dB" },
  { holds: (margin) => margin >= 0 && margin < 10, color: 0x90dba8de, name: "Relay here: 0 to 10 dB" },
  { ...DOUBTFUL_CLASS, name: "Relay here: unknown" },
];
/** With more working links than this, lines are thinner and have no white edge. */
const MANY_LINKS = 60;
const THIN = 0.45;
/** A point on paper is larger than a pixel. */
const ON_SHEET = 0.65;
const EDGE_WIDTH = 2;
const RADII = { site: 4.5, relay: 6.5 };

/** A network's links and sites over the ground on which a relay would work, and the key to their colours. */
export function networkOverlay(network: MappedNetwork, terrain?: Shader): { graphic: OMGraphic; keys: Key[] } {
  const { sites, criticalSites, relays, relayMargins } = network;
  const sets = linksByLook(network.links, network.groups);
  const relayLinks = network.relayLinks.map((link) => ({ look: lookOf(link.margin), drawn: [link] }));
  const lines = [...sets.toReversed(), ...relayLinks];
  const linksAt = linksBySite(lines.flatMap(({ drawn }) => drawn));
  const labels = [
    ...sites.map((site) => ({ at: site, text: site.name, lines: linksAt(site) })),
    ...relays.map((relay, i) => ({ at: relay, text: String(i + 1), lines: linksAt(relay) })),
  ];
  const graphic = new OMGraphicList([
    ...relayMargins ? [classPicture(relayMargins, RELAY_CLASSES, terrain)] : [],
    new ComposedGraphic((view) => {
      const zoom = isSheetView(view) ? ON_SHEET : 1;
      return [...linkLines(lines, zoom), ...markers(network, zoom)];
    }),
    new PlaceLabels(labels, { isEachNeeded: true }),
  ]);
  const linkKeys = linksByLook([...network.links, ...network.relayLinks], []).map(({ look }) => {
    const { drawn = [], count = 0 } = sets.find((set) => set.look === look) ?? {};
    const share = drawn.length < count ? ` (${groupDigits(drawn.length)} of ${groupDigits(count)} drawn)` : "";
    return { color: look.color, name: look.name + share };
  });
  const keys = [{ name: "Margin, the weaker way" }, ...linkKeys, ...criticalSites.length > 0 ? [CRITICAL] : []];
  return { graphic, keys: [...keys, ...relayKeys(network)] };
}

function relayKeys({ relays, relayMargins }: MappedNetwork): Key[] {
  if (!relayMargins) return [];
  const classes = classesIn(relayMargins, RELAY_CLASSES);
  if (relays.length === 0) return [{ name: "No place for a relay was found" }, ...classes];
  return [...classes, { color: RELAY_COLOR, name: "Best relays, by rank" }];
}

function linksBySite(links: readonly MappedLink[]): (site: MappedSite) => { from: MappedSite; to: MappedSite }[] {
  const bothWays = links.flatMap(({ one, other }) => [{ from: one, to: other }, { from: other, to: one }]);
  const bySite = Map.groupBy(bothWays, ({ from }) => from.name);
  return (site) => bySite.get(site.name) ?? [];
}

function linkLines(sets: readonly { look: LinkLook; drawn: readonly MappedLink[] }[], zoom: number): OMGraphic[] {
  const lines = sets.flatMap(({ look, drawn }) =>
    drawn.map(({ one, other }) => ({ ...look, points: alongGeodesics([one, other]) }))
  );
  const solid = lines.filter(({ dash }) => !dash);
  const isCrowded = solid.length > MANY_LINKS;
  const edges = (isCrowded ? [] : solid).map(({ points, width }) =>
    new OMPoly({ points, lineColor: "white", lineWidth: (width + EDGE_WIDTH) * zoom })
  );
  const colored = lines.map(({ points, color, width, dash }) =>
    new OMPoly({ points, lineColor: color, lineWidth: width * zoom * (isCrowded && !dash ? THIN : 1), dash })
  );
  return [...edges, ...colored];
}

function markers({ sites, criticalSites, relays }: MappedNetwork, zoom: number): OMGraphic[] {
  const marker = ({ lat, lon }: MappedSite) => ({ ...MARKER, at: { lat, lon }, lineWidth: MARKER.lineWidth * zoom });
  const ofRelays = relays.toReversed().map((relay) =>
    new OMPoint({ ...marker(relay), radius: RADII.relay * zoom, shape: "triangle", fillColor: RELAY_COLOR })
  );
  const ofSites = sites.map((site) => {
    const fillColor = criticalSites.includes(site.name) ? CRITICAL.color : MARKER.fillColor;
    return new OMPoint({ ...marker(site), radius: RADII.site * zoom, fillColor });
  });
  return [...ofRelays, ...ofSites];
}
