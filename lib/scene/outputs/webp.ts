import { encodeImage } from "../../image/codecs.ts";
import { assemble } from "../bands.ts";
import type { OutputFormat } from "./OutputFormat.ts";

/** WebP. */
export const webpFormat: OutputFormat = {
  extensions: [".webp"],
  image: "webp",
  isLossless: false,
  write: async ({ bands }, output) => output.write(await encodeImage(await assemble(bands), "webp")),
};
