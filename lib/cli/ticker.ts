/**
 * Calls a function every `intervalMs` from `delayMs` on, until the result is disposed of. Deno loads Node's timers at
 * the first use of `setInterval`, which a short command would feel. A signal's timeout does without them.
 */
export function startTicker(tick: () => void, delayMs: number, intervalMs: number): Disposable {
  let timer: ReturnType<typeof setInterval> | undefined;
  const begin = (): void => {
    timer = setInterval(tick, intervalMs);
    Deno.unrefTimer(timer);
    tick();
  };
  const delay = AbortSignal.timeout(delayMs);
  delay.addEventListener("abort", begin);
  return {
    [Symbol.dispose]() {
      delay.removeEventListener("abort", begin);
      if (timer !== undefined) clearInterval(timer);
    },
  };
}
