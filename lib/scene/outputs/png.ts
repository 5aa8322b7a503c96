import {
  type Checksum,
  EMPTY_CHECKSUM,
  type EncodedRows,
  GREY,
  GREY_WITH_ALPHA,
  joinChecksums,
  type PixelKind,
  pngEnd,
  pngStart,
} from "../../codecs/png/encode.ts";
import { creditLines } from "../../elevation/metadata.ts";
import type { OutputFile } from "../../io/OutputFile.ts";
import type { Bands, OnePass } from "../bands.ts";
import type { OutputFormat } from "./OutputFormat.ts";

/** PNG, which is streamed, and so may be larger than memory. */
export const pngFormat: OutputFormat = {
  extensions: [".png"],
  image: "png",
  isLossless: true,
  async write({ bands }, output) {
    const outcome = writeInOnePass(bands, output);
    if (outcome !== "done") await streamPNG(bands, output, outcome === "needs-alpha" ? GREY_WITH_ALPHA : GREY);
  },
};

/** Writes nothing if the picture must be drawn in bands. */
function writeInOnePass(bands: Bands, output: OutputFile): OnePass {
  let checksum = EMPTY_CHECKSUM;
  const outcome = bands.encodeInOnePass((rows) => {
    if (checksum.length === 0) {
      output.expectEnd();
      writeStart(bands, output, GREY);
    }
    checksum = writeRows(output, rows, checksum);
  });
  if (outcome === "done") output.write(pngEnd(checksum));
  return outcome;
}

/** The first band decides whether the file is grey or opaque. If a later one proves that wrong, the file starts again. */
async function streamPNG(bands: Bands, output: OutputFile, leastKind: PixelKind): Promise<void> {
  let kind = leastKind;
  let checksum = EMPTY_CHECKSUM;
  for await (const band of bands.draw(() => kind)) {
    if (!("rows" in band)) continue;
    const { rows, job } = band;
    if (job.top === 0) {
      kind = rows.kind;
      writeStart(bands, output, kind);
    }
    const kindOfBoth = rows.kind | kind;
    if (kindOfBoth !== kind) {
      output.restart();
      return await streamPNG(bands, output, kindOfBoth);
    }
    // A band that set out before the kind was known may be too narrow.
    const encoded = rows.kind === kind ? rows : bands.encodeAgain(job, kind);
    checksum = writeRows(output, encoded, checksum);
  }
  output.write(pngEnd(checksum));
}

function writeStart({ projection, dotsPerInch, credits }: Bands, output: OutputFile, kind: PixelKind): void {
  output.write(pngStart(projection.width, projection.height, kind, { dotsPerInch, copyright: creditLines(credits) }));
}

/** Returns the checksum of all the rows so far. */
function writeRows(output: OutputFile, { chunks, checksum }: EncodedRows, earlier: Checksum): Checksum {
  for (const chunk of chunks) output.write(chunk);
  return joinChecksums(earlier, checksum);
}
