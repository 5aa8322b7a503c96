// The inner loops of the PNG writer, in AssemblyScript. `deno task wasm` compiles them.
// Loops may read and write up to 64 bytes past the end of a buffer.
export * from "./checksums";
export * from "./deflate";
export * from "./filter";
export { findCodeLengths } from "./huffman";
