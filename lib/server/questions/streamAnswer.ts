// A view as lines of JSON: its progress, and last its answer or its error.
import { respond } from "../http.ts";
import type { Client } from "./QuestionQueue.ts";
import { SharedProgress } from "./SharedProgress.ts";

const STREAM_TYPE = "application/x-ndjson";
const PROGRESS_MS = 200;
/** A line must not wait in a compressor, or in nginx. */
const HEADERS = { "cache-control": "no-store, no-transform", "x-accel-buffering": "no" };

/** Whether a request wants to follow the work. */
export function asksForStream(request: Request): boolean {
  return request.headers.get("accept")?.toLowerCase().includes(STREAM_TYPE) ?? false;
}

/** Streams the progress of `answer`, which never rejects, and then its response. Closing the stream cancels it. */
export function streamAnswer(
  activity: string,
  answer: (progress: SharedArrayBuffer, client: Client) => Promise<Response>,
): Response {
  const activities = { waiting: "Waiting to start", working: activity, fetching: "Fetching heights" };
  const progress = new SharedProgress();
  const leaving = new AbortController();

  async function follow(stream: ReadableStreamDefaultController<string>): Promise<void> {
    // A line goes even if nothing has changed, since some servers learn that a client has left only by writing.
    const timer = setInterval(() => {
      const { phase, fraction } = progress.read();
      if (leaving.signal.aborted || stream.desiredSize! <= 0) return;
      stream.enqueue(`${JSON.stringify({ progress: { activity: activities[phase], fraction } })}\n`);
    }, PROGRESS_MS);
    const line = await lastLine(await answer(progress.memory, { signal: leaving.signal, hasOwnSignal: true }));
    clearInterval(timer);
    if (leaving.signal.aborted) return;
    stream.enqueue(line);
    stream.close();
  }

  const lines = new ReadableStream<string>({ start: (stream) => void follow(stream), cancel: () => leaving.abort() });
  return respond(lines.pipeThrough(new TextEncoderStream()), STREAM_TYPE, HEADERS);
}

async function lastLine(response: Response): Promise<string> {
  const text = (await response.text()).trim();
  if (response.ok) return `{"answer":${text}}\n`;
  const option = response.headers.get("hypso-option") ?? undefined;
  return `${JSON.stringify({ error: { status: response.status, message: text, option } })}\n`;
}
