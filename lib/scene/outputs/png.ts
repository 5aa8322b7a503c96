import { EMPTY_CHECKSUM, joinChecksums, type PixelKind, pngEnd, pngStart } from "../../codecs/png/encode.ts";
import { creditLines } from "../../elevation/metadata.ts";
import type { OutputFile } from "../../io/OutputFile.ts";
import type { Bands } from "../bands.ts";
import type { OutputFormat } from "./OutputFormat.ts";

/** PNG, which is streamed, and so may be larger than memory. */
export const pngFormat: OutputFormat = {
  extensions: [".png"],
  image: "png",
  isLossless: true,
  write: ({ bands }, output) => streamPNG(bands, output, 0),
};

/** The first band decides whether the file is grey or opaque. If a later one proves that wrong, the file starts again. */
async function streamPNG(bands: Bands, output: OutputFile, leastKind: PixelKind): Promise<void> {
  let kind = leastKind;
  let checksum = EMPTY_CHECKSUM;
  for await (const band of bands.draw(() => kind)) {
    if (!("rows" in band)) continue;
    const { rows, job } = band;
    if (job.top === 0) {
      kind = rows.kind;
      const notes = { dotsPerInch: bands.dotsPerInch, copyright: creditLines(bands.credits) };
      output.write(pngStart(bands.projection.width, bands.projection.height, kind, notes));
    }
    const kindOfBoth = rows.kind | kind;
    if (kindOfBoth !== kind) {
      output.restart();
      return await streamPNG(bands, output, kindOfBoth);
    }
    // A band that set out before the kind was known may be too narrow.
    const encoded = rows.kind === kind ? rows : bands.encodeAgain(job, kind);
    for (const chunk of encoded.chunks) output.write(chunk);
    checksum = joinChecksums(checksum, encoded.checksum);
  }
  output.write(pngEnd(checksum));
}
