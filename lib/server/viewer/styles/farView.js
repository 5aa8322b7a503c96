import { signal } from "../signals.js";

/** Whether world-wide heights are too far off to be shown. To read one under the pointer would download a file. */
export const isFarView = signal(false);
