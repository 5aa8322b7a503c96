import type { ImageFormat } from "../../image/codecs.ts";
import type { OutputFile } from "../../io/OutputFile.ts";
import type { Bands, RenderOptions } from "../bands.ts";
import type { Scene } from "../Scene.ts";

/** A picture that is ready to be written. */
export interface PictureJob {
  readonly path: string;
  readonly bands: Bands;
}

/** The pixels of a map that was written, and the pages of its file, if that has any. */
export interface WrittenMap {
  readonly width: number;
  readonly height: number;
  readonly pages?: number;
}

/** A kind of file that a map can be written as. */
export type OutputFormat = BandFormat | SceneFormat;

/** A format that is more than one picture, and so draws the scene in its own way. */
export interface SceneFormat extends Omit<BandFormat, "write"> {
  /** Writes the file, and returns the size of the map in it. */
  writeScene(scene: Scene, path: string, options: RenderOptions): Promise<WrittenMap>;
}

/** A format that holds the picture of the scene's own view. */
export interface BandFormat {
  /** With their dots. Messages offer the first. */
  readonly extensions: readonly string[];
  /** How a plain picture, such as a chart, is encoded in it, if it can be. */
  readonly image?: ImageFormat;
  /** Whether it keeps every pixel exactly, as encoded heights need. */
  readonly isLossless: boolean;
  /** Draws the bands into a file, which the caller commits. */
  write(job: PictureJob, output: OutputFile): Promise<void>;
}
