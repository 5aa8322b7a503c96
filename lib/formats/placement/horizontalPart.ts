// A system without its heights. What Hypso writes in a file's system is in metres above the sea, whatever the file was.
import { COMPOUND, THREE_DIMENSIONAL } from "./heightCodes.data.ts";
import { nodeIn, UPRIGHT_AXIS } from "./wktNodes.ts";

/** The EPSG code of a system's places alone. */
export function horizontalCode(code: number): number {
  return COMPOUND[code]?.[0] ?? (THREE_DIMENSIONAL[code] || code);
}

/** A PROJ string without what it says of heights. */
export function horizontalParameters(text: string): string {
  return text.replace(/\s*\+(vunits|vto_meter|geoidgrids|geoid_crs)=\S*/g, "").replace(/(\+axis=\w\w)d/, "$1u");
}

/** WKT without its vertical system or its third axis. */
export function horizontalWKT(whole: string): string {
  // Esri puts a system of heights after that of places; others wrap the two.
  const text = nodeIn(whole.replace(/^COMP(?:D_CS|OUNDCRS)\[\s*"[^"]*"\s*,\s*/i, ""), /^/)!;
  const axis = nodeIn(text, UPRIGHT_AXIS);
  const flat = axis ? without(text, axis).replace(/(\bCS\[\s*\w+\s*,\s*)3/i, (_, start) => `${start}2`) : text;
  return flat.replace(/,\s*LINUNIT\[[^\]]*\]/i, "").replace(/((?:GEOG|PROJ)CS\[\s*"[^"]*)_3D"/gi, '$1"');
}

function without(text: string, node: string): string {
  const at = text.indexOf(node);
  return text.slice(0, at).replace(/,\s*$/, "") + text.slice(at + node.length);
}
