import type { Waypoint } from "../../../formats/features/Route.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { Fix } from "../Flight.ts";
import type { Link, Network, Stop } from "./Network.ts";
import type { NetworkPlan } from "./planNetwork.ts";

/** The legs of a plain route. */
export class RouteNetwork implements Network {
  readonly stops: readonly Stop[];
  readonly links: readonly Link[];
  readonly #linksByPart: readonly (readonly Link[])[];

  constructor(parts: readonly (readonly Waypoint[])[], speed: number | undefined, returnsTo?: LatLon) {
    const stops = parts.map((part) => part.map((at): Stop => ({ at, levelPaths: [] })));
    this.#linksByPart = stops.map((part) =>
      part.slice(1).map((to, i) => ({ from: part[i], to, isRigid: false, speed }))
    );
    this.stops = stops.flat();
    this.stops.at(-1)!.returnsTo = returnsTo;
    this.links = this.#linksByPart.flat();
  }

  /** The route's parts as a plan has them. Times are dropped, since it is no longer what was recorded. */
  partsFor({ altitudes, added }: NetworkPlan): Fix[][] {
    const fixAt = (stop: Stop): Fix => {
      const { lat, lon, name }: Waypoint = stop.at;
      return { lat, lon, altitude: altitudes.get(stop)!, ...name !== undefined && { name } };
    };
    return this.#linksByPart.filter((links) => links.length > 0).map((links) => [
      fixAt(links[0].from),
      ...links.flatMap((link) => [...added.get(link)!, fixAt(link.to)]),
    ]);
  }
}
