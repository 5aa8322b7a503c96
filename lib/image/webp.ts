import encode, { init } from "npm:@jsquash/webp@1.5.0/encode.js";
import manifest from "npm:@jsquash/webp@1.5.0/package.json" with { type: "json" };
import { readPackageFile } from "../io/packageFiles.ts";
import type { Canvas } from "./Canvas.ts";

/** The package would fetch this from a file: URL, which Node refuses. */
const ENCODER = "codec/enc/webp_enc_simd.wasm";

/** Encodes a picture as lossy WebP, at a quality from 0 to 100. */
export async function encodeWebP(canvas: Canvas, quality: number): Promise<Uint8Array> {
  // A new instance does not inherit the last picture's memory, or its failure. What it would print, it also throws.
  await init({ printErr() {}, wasmBinary: readPackageFile(manifest, ENCODER).buffer });
  return new Uint8Array(await encode(canvas as unknown as ImageData, { quality }));
}
