import { quickLog } from "../../math/quick.ts";

/** The logarithm to base 10. */
export function lg(value: number): number {
  return quickLog(value) * Math.LOG10E;
}

/** The loss between isotropic antennas in empty space, at some megahertz and over some metres. */
export function freeSpaceLoss(frequency: number, meters: number): number {
  return 32.45 + 20 * lg(frequency * meters / 1000);
}
