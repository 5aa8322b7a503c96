import { OMText, type TextOptions } from "../../graphics/OMText.ts";
import { TEXT_ANCHORS } from "../../image/font.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";
import { inRadians, type Rotated } from "./pictures.ts";

/** A label. */
export const textLayer: LayerKind<Rotated<TextOptions>> = {
  schema: ({ placed, choice, string, number, boolean, color }) => ({
    ...placed,
    text: string,
    size: number,
    anchor: choice(TEXT_ANCHORS),
    rotate: number,
    haloColor: color,
    haloWidth: number,
    bold: boolean,
    declutter: boolean,
  }),
  required: ["text"],
  build: (layer) => ({ ...shapeAt(new OMText(inRadians(layer)), [layer.at]), texts: [layer.text] }),
};
