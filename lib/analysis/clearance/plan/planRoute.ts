import type { Waypoint } from "../../../formats/features/Route.ts";
import type { Fix } from "../Flight.ts";
import type { Link, Network, Stop } from "./Network.ts";
import type { NetworkPlan } from "./planNetwork.ts";

/** The parts of a plain route with planned altitudes. Times are dropped, since it is no longer what was recorded. */
export function planRoute(
  parts: readonly (readonly Waypoint[])[],
  speed: number | undefined,
  plan: (network: Network) => NetworkPlan,
): Fix[][] {
  const stops = parts.map((part) => part.map((at): Stop => ({ at, levelPaths: [] })));
  const links = stops.map((part) => part.slice(1).map((to, i): Link => ({ from: part[i], to, isRigid: false, speed })));
  const { altitudes, added } = plan({ stops: stops.flat(), links: links.flat() });
  return parts.map((part, p) =>
    part.flatMap(({ lat, lon, name }, i) => [
      ...i > 0 ? added.get(links[p][i - 1])! : [],
      { lat, lon, altitude: altitudes.get(stops[p][i])!, ...name !== undefined && { name } },
    ])
  );
}
