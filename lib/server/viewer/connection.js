// Whether the server answers. Once it has stopped, it is tried again and again until it is back.
import { signal } from "./signals.js";

const RETRY_MS = 1000;
/** What a proxy answers for a server that has stopped. */
export const GATEWAY_STATUSES = [502, 504];

/** False from when the server stops answering until it returns. Watch it to load again what failed meanwhile. */
export const isConnected = signal(true);

let isChecking = false;

/** Says that a request or a tile failed, perhaps because the server has stopped. */
export async function reportSilence() {
  if (isChecking) return;
  isChecking = true;
  while (!await serverAnswers()) {
    isConnected.value = false;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  isChecking = false;
  isConnected.value = true;
}

async function serverAnswers() {
  const response = await fetch("tilejson.json", { cache: "no-store" }).catch(() => undefined);
  return response !== undefined && !GATEWAY_STATUSES.includes(response.status);
}
