// The server sends the package's own module in place of this file, which serves type checks and tests.
export * from "npm:@preact/signals-core@1.15.0";
