// Several files use this package, and its version is stated only here.
export * from "npm:valibot@1.6.0";
