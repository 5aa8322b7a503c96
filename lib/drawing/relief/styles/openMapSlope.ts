import { pow } from "../../../math/mod.ts";
import type { HeightBlock } from "../HeightBlock.ts";
import { greyAt, openMapStyle } from "./openMapStyle.ts";
import type { Style } from "./Style.ts";

const MAX_CONTRAST = 5;
/** Keeps a whole number of posts from rounding up. */
const POST_SLACK = 1e-9;

/** OpenMap's slope shading. */
export const openMapSlope: Style = openMapStyle({
  summary: "OpenMap's grey slope shading",
  rule(block, { contrast }, palette) {
    const levelGrey = (palette.greys.length >> 1) - 1;
    const gain = greysPerMeter(block, contrast);
    return (_height, rise) => greyAt(palette, Math.floor(levelGrey + rise * gain));
  },
});

function greysPerMeter(block: HeightBlock, contrast: number): number {
  const { across, up } = block.posts.postsPerPixel;
  const softness = softnessAt(block.posts.lattice.latStep * 3600) * pow(10, MAX_CONTRAST - contrast);
  // OpenMap takes its difference a whole number of posts away, and ours is one pixel away.
  return Math.ceil(up - POST_SLACK) / up / Math.sqrt(softness * (across * across + up * up));
}

/** By the seconds between posts: those of DTED level 0, 1 and 2. */
function softnessAt(seconds: number): number {
  if (seconds > 10) return 0.4;
  if (seconds > 2) return 0.002;
  return 0.00001;
}
