// The part of a panorama that other threads can do: strips of its land.
import { offerToParent, type Work } from "../../io/JobWorker.ts";
import { GroundPainter, type GroundSetup, type PaintedStrip, type Strip } from "./GroundPainter.ts";

/** That work. */
export const GROUND_WORK: Work<GroundSetup, Strip, PaintedStrip> = {
  url: import.meta.url,
  name: "hypso-panorama",
  prepare(setup) {
    const painter = new GroundPainter(setup);
    return Promise.resolve((strip) => painter.paint(strip));
  },
  buffersOf: ({ data }) => [data.buffer],
};

offerToParent(GROUND_WORK);
