// Every projection that a view can name. A map in the default one does not load this file.
import type { WarningListener } from "../base/listeners.ts";
import { CADRG } from "../proj/CADRG.ts";
import { Cartesian } from "../proj/Cartesian.ts";
import { Gnomonic } from "../proj/Gnomonic.ts";
import { LambertConformal } from "../proj/LambertConformal.ts";
import { LLXY } from "../proj/LLXY.ts";
import { Mercator } from "../proj/Mercator.ts";
import { Orthographic } from "../proj/Orthographic.ts";
import type { Projection } from "../proj/Projection.ts";
import { UTMProjection } from "../proj/UTMProjection.ts";
import { type Contents, fitProjection, type ProjectionClass } from "./view.ts";
import type { ProjectionName, View } from "./viewOptions.ts";

const CLASSES: Record<ProjectionName, ProjectionClass> = {
  mercator: Mercator,
  llxy: LLXY,
  cadrg: CADRG,
  utm: UTMProjection,
  lambert: LambertConformal,
  orthographic: Orthographic,
  gnomonic: Gnomonic,
  cartesian: Cartesian,
};

/** The projection for a view, with all that it leaves out fitted to the contents. */
export function projectionFor(view: View | Projection = {}, contents: Contents, warn?: WarningListener): Projection {
  return fitProjection(view, contents, (name) => CLASSES[name], warn);
}
