import { encodeImage } from "../../image/codecs.ts";
import { assemble } from "../bands.ts";
import type { OutputFormat } from "./OutputFormat.ts";

/** JPEG, on white. */
export const jpegFormat: OutputFormat = {
  extensions: [".jpg", ".jpeg"],
  image: "jpeg",
  isLossless: false,
  write: async ({ bands }, output) => output.write(await encodeImage(await assemble(bands), "jpeg")),
};
