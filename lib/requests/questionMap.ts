// The map of any question: the options that it brings, and its scene.
import { extensionOf } from "../base/paths.ts";
import { restricted } from "../options/Option.ts";
import type { Answer, MapOutput } from "../questions/Question.ts";
import type { Layer } from "../scene/layers/table.ts";
import { pagesNeedPDF, scaleOfPages } from "../scene/viewOptions.ts";
import { FURNITURE, LOOK, type MapCall, PICTURE, VIEW, viewFrom, ZOOM } from "./mapOptions.ts";
import { freeCorner, resultOver, viewAround, withinData, withLinesOver, withRoomForNotes } from "./resultMap.ts";
import { type PlainScene, withOptions } from "./sceneFromOptions.ts";

/** The terrain is pale unless these options choose a look. */
const OWN_LOOK = { style: true, ramp: true } as const;

/** The options that say what is on a result's map. */
export const RESULT_LOOK = restricted({ outputs: ["map"] }, {
  ...VIEW,
  ...LOOK,
  ...FURNITURE,
  style: { ...LOOK.style, default: undefined, help: "How terrain is drawn, in place of pale relief" },
  legend: {
    ...FURNITURE.legend,
    help: "Add the terrain's colours to the legend, or the legend to the picture of an overlay",
    appliesTo: { needs: { ...OWN_LOOK, overlay: true } },
  },
  overlay: { ...LOOK.overlay, appliesTo: { unless: { mask: true } } },
});

/** The options that say how a result's map is written. */
export const RESULT_PICTURE = restricted({ outputs: ["map"] }, {
  georef: PICTURE.georef,
  threads: PICTURE.threads,
  zoom: {
    ...ZOOM,
    help: "The zooms of a map that -o names as .mbtiles or .pmtiles tiles; by default at least six, around its size",
  },
});

/** Refuses a set of pages that cannot be made, before the question is answered for nothing. */
export function checkPages(call: MapCall, path: string): void {
  if (extensionOf(path) !== ".pdf") throw pagesNeedPDF();
  scaleOfPages(viewFrom(call));
}

/** The scene that shows an answer over some inputs. `type` is the question's name. */
export function sceneOfAnswer<Settings, Result>(
  inputs: PlainScene,
  call: MapCall,
  { type, output, answer }: {
    type: string;
    output: Omit<MapOutput<Settings, Result>, "kind">;
    answer: Answer<Settings, Result>;
  },
): PlainScene {
  const { places, radius } = output.frame(answer);
  const { paper, pages, notes, scale } = call.values;
  let view = viewAround(places, radius);
  const isFitted = scale === undefined;
  if (isFitted && paper !== undefined && output.endsWithData && answer.terrain) view = withinData(view, answer.terrain);
  if (isFitted && paper === undefined && notes) view = withRoomForNotes(view);
  const drawn = { ...answer, settings: { ...answer.settings, ...output.layerSettings } };
  const isBare = output.isBare?.(answer.settings);
  const layer = { type, answer: drawn, isOnPaper: !isBare && (paper !== undefined || pages) } as unknown as Layer;
  const corner = output.marksPlaces ? freeCorner(view, places) : undefined;
  if (!isBare) {
    const scene = resultOver(inputs, call, view, layer, corner);
    return output.fillsArea ? withLinesOver(layer.type, scene) : scene;
  }
  const hasOwnView = Object.keys(VIEW).some((key) => key !== "bbox" && key in call.values);
  const isNative = !hasOwnView || call.values.size === "native";
  return withOptions({ view: isNative ? { size: "native" } : view, layers: [layer] }, call);
}
