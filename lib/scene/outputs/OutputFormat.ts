import type { OutputFile } from "../../base/OutputFile.ts";
import type { ImageFormat } from "../../image/codecs.ts";
import type { Bands } from "../bands.ts";

/** A picture that is ready to be written. */
export interface PictureJob {
  readonly path: string;
  readonly bands: Bands;
}

/** A kind of file that a map can be written as. */
export interface OutputFormat {
  /** With their dots. Messages offer the first. */
  readonly extensions: readonly string[];
  /** How a plain picture, such as a chart, is encoded in it, if it can be. */
  readonly image?: ImageFormat;
  /** Whether it keeps every pixel exactly, as encoded heights need. */
  readonly isLossless: boolean;
  /** Draws the bands into a file, which the caller commits. */
  write(job: PictureJob, output: OutputFile): Promise<void>;
}
