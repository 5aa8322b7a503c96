// The library's way to a panorama.
import { OptionError } from "../../base/OptionError.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { ask, creditsFor } from "../ask.ts";
import { HORIZON } from "./calculation.ts";
import type { HorizonOptions, HorizonSettings } from "./options.ts";
import { drawPanorama } from "./panorama.ts";

/** What {@link panorama} takes. */
export interface PanoramaOptions extends HorizonOptions {
  /** The width in pixels, or the width and the height. The default is 3600 wide, or 2400 for a sector of up to 180°. */
  size?: number | readonly [width: number, height: number];
  /** A heading, which is written below the picture. */
  title?: string;
  /** The threads that paint the land. The default is as many as help. It changes no pixel. */
  threads?: number;
}

const PICTURE_OPTIONS = {
  title: { kind: "text", label: "Title", help: "Add a heading" },
  threads: { kind: "number", label: "Threads", help: "The threads that paint the land" },
} as const;

/** Works out a horizon and draws it. */
export async function askForPanorama(source: ElevationSource, options: PanoramaOptions): Promise<Canvas> {
  const { size = [], ...others } = options;
  const sides = [size].flat();
  if (sides.length > 2 || !sides.every(Number.isInteger)) {
    throw new OptionError("size must be a whole width, or a width and a height, such as [2000, 500]", {
      option: "size",
    });
  }
  const [width, height] = sides;
  return await ask<HorizonSettings & { title?: string }, Canvas>(
    {
      name: "panorama",
      options: { ...HORIZON.options, ...PICTURE_OPTIONS },
      async run(terrain, settings, context) {
        const result = await HORIZON.run(terrain, settings, context);
        const answer = { ...context, settings, result, credits: creditsFor(terrain, settings) };
        return await drawPanorama(answer, { width, height, title: settings.title });
      },
    },
    source,
    others,
  );
}
