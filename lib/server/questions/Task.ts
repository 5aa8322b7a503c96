import type { NetworkOptions } from "../../base/networkOptions.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { FrontEnd } from "../../options/Call.ts";
import type { PlainScene } from "../../requests/sceneFromOptions.ts";
import type { Stage } from "../../scene/Stage.ts";
import type { Query } from "./query.ts";

/** Bytes, text, or a value to send as JSON. */
export type Content = Uint8Array | string | object;

/** A query, with the server's own options of reading among its texts, and its heights open. */
export interface Task extends Omit<Query, "stop" | "progress"> {
  readonly frontEnd: FrontEnd;
  readonly stage: Stage;
  /** How the server's inputs are fetched. */
  readonly network: NetworkOptions;
  readonly terrain: Terrain;
  /** What a map is drawn over. */
  readonly inputs: PlainScene;
  /** Hears how far the work is, and throws once the answer is no longer wanted. */
  readonly onProgress: (done?: number, total?: number) => void;
}

/** What a task gave, and whether its question draws maps. */
export interface Done {
  readonly content: Content;
  readonly hasMap: boolean;
  /** The option that a command takes among its inputs, if the question has one. */
  readonly routeKey?: string;
}
