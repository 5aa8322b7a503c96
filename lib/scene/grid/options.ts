import type { GraphicOptions } from "../../graphics/OMGraphic.ts";

/** The kinds of grid. Both have the same lines; MGRS adds bands of latitude and letters. */
export const GRID_KINDS = ["utm", "mgrs"] as const;

/** @internal */
export type GridKind = typeof GRID_KINDS[number];

/** @internal */
export type UTMGridKeys = GraphicOptions & { kind?: "utm" | "mgrs"; spacing?: number | string; labels?: boolean };
