import encode, { init } from "npm:@jsquash/webp@1.5.0/encode.js";
import manifest from "npm:@jsquash/webp@1.5.0/package.json" with { type: "json" };
import { readPackageFile } from "../io/packageFiles.ts";
import type { Canvas } from "./Canvas.ts";

/** The package would fetch this from a file: URL, which Node refuses. */
const ENCODER = "codec/enc/webp_enc_simd.wasm";
const DECODER = "codec/dec/webp_dec.wasm";

/** Encodes a picture as lossy WebP, at a quality from 0 to 100. */
export async function encodeWebP(canvas: Canvas, quality: number): Promise<Uint8Array> {
  // A new instance does not inherit the last picture's memory, or its failure. What it would print, it also throws.
  await init({ printErr() {}, wasmBinary: readPackageFile(manifest, ENCODER).buffer });
  return new Uint8Array(await encode(canvas as unknown as ImageData, { quality }));
}

/** Loads a synchronous decoder of WebP. Its caller checks a picture's size first, and words its errors. */
export async function loadWebPDecoder(): Promise<(bytes: Uint8Array) => Pick<Canvas, "width" | "height" | "data">> {
  const { default: start } = await import("npm:@jsquash/webp@1.5.0/codec/dec/webp_dec.js");
  const codec = await start({
    noInitialRun: true,
    printErr() {},
    wasmBinary: readPackageFile(manifest, DECODER).buffer,
  });
  return (bytes) => {
    const picture = codec.decode(bytes as Uint8Array<ArrayBuffer>);
    if (!picture) throw new Error("The WebP decoder failed");
    return picture as Pick<Canvas, "width" | "height" | "data">;
  };
}
