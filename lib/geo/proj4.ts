// Several files use this package, and its version is stated only here.
export { default } from "npm:proj4@2.23.0";
