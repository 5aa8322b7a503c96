import { checkInteger, checkRange } from "../../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import { type OpenMapPalette, openMapPalette } from "../relief/openmapViews.ts";

const TABLE_KEYS: KeysOf<NonNullable<ConstructorParameters<typeof DTEDFrameColorTable>[0]>> = {
  numColors: true,
  opacity: true,
  greyScale: true,
};

/** The colours of OpenMap's views of DTED. */
export class DTEDFrameColorTable implements OpenMapPalette {
  /** From 0 (clear) to 1. */
  readonly opacity: number;
  /** Whether the coloured view is drawn as the grey slope view instead. */
  readonly greyScale: boolean;
  /** ARGB colours from dark to light. The first is the water, which is clear. */
  readonly greys: readonly number[];
  /** Three groups of 16 ARGB colours for bands of height: on level ground, in shadow, and in the light. */
  readonly colors: readonly number[];

  /** Makes a table, by default opaque and in colour, with 216 greys. */
  constructor(options: { numColors?: number; opacity?: number; greyScale?: boolean } = {}) {
    if (new.target === DTEDFrameColorTable) warnOfUnknownKeys("DTEDFrameColorTable", options, TABLE_KEYS);
    this.opacity = checkRange("opacity", options.opacity ?? 1, 0, 1);
    this.greyScale = options.greyScale ?? false;
    const greyCount = checkInteger("number of colours", options.numColors ?? 216, 16, 256);
    const palette = openMapPalette(greyCount, Math.round(255 * this.opacity));
    this.greys = palette.greys;
    this.colors = palette.colors;
  }
}
