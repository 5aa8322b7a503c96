import { deepEqual, equal, match, ok } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { makeCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

const SEEN = "at=36.6,-84.25&height=30&radius=2km";
/** Minutes of work. */
const ENDLESS = `/view/radio?frequency=900&radius=200km${"&at=36.6,-84.25".repeat(16)}`;
const ON_LOOPBACK = { hostname: "127.0.0.1", port: 0, onListen() {} };

/** A server on loopback. `follow` gives the lines of a streamed view, and leaving them closes the stream. */
async function serve(source = "builtin:sample", options = {}) {
  const handler = await createTileHandler({ layers: [{ type: "terrain", source }] }, { threads: 1, ...options });
  // A graceful `shutdown` would wait for any connection that `fetch` still holds.
  const stopper = new AbortController();
  const server = Deno.serve({ ...ON_LOOPBACK, signal: stopper.signal }, handler);
  const get = (path, init) => fetch(`http://127.0.0.1:${server.addr.port}${path}`, init);
  async function* follow(path) {
    const { body } = await get(path, { headers: { accept: "application/x-ndjson" } });
    let rest = "";
    for await (const text of body.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split("\n");
      rest = lines.pop();
      yield* lines.map((line) => JSON.parse(line));
    }
  }
  return { get, follow, [Symbol.asyncDispose]: () => (handler.close(), stopper.abort(), server.finished) };
}

async function progressUntil(lines, isReached) {
  while (true) {
    const { value } = await lines.next();
    ok(value.progress, JSON.stringify(value));
    if (isReached(value.progress)) return value.progress;
  }
}

testWithFolder("a stream ends with the plain answer, or with the error and its option", async () => {
  await using server = await serve();
  const lines = await Array.fromAsync(server.follow(`/view/viewshed?${SEEN}`));
  deepEqual(lines.pop(), { answer: await (await server.get(`/view/viewshed?${SEEN}`)).json() });
  ok(lines.every(({ progress }) => progress.activity));
  const outside = "/view/profile?from=36.6,-84.25&to=10,10&from-height=2&step=5km";
  const plain = await server.get(outside);
  const error = { status: plain.status, message: (await plain.text()).trim(), option: "to" };
  deepEqual((await Array.fromAsync(server.follow(outside))).at(-1), { error });
});

testWithFolder("progress grows, tiles keep coming, and closing the stream lets the next question start", async () => {
  await using server = await serve();
  const running = server.follow(ENDLESS);
  const first = await progressUntil(running, ({ fraction }) => fraction !== undefined);
  equal(first.activity, "Predicting");
  for (const x of [271, 272]) match(await (await server.get(`/10/${x}/400.png`)).text(), /^.PNG/);
  await progressUntil(running, ({ fraction }) => fraction > first.fraction);

  const next = server.follow(`/view/viewshed?${SEEN}`);
  deepEqual((await next.next()).value, { progress: { activity: "Waiting to start" } });
  await running.return();
  match((await Array.fromAsync(next)).at(-1).answer.words[0], /^Seen/);
});

testWithFolder("a question that waits for heights says so, and cancelling it ends their download", async (cache) => {
  const cell = makeCell({ height: () => 100 });
  const [stalled, dropped] = [Promise.withResolvers(), Promise.withResolvers()];
  let stalls = false;
  const half = () =>
    new ReadableStream({
      start: (stream) => (stream.enqueue(cell.slice(0, cell.length / 2)), stalled.resolve()),
      cancel: dropped.resolve,
    });
  const stopper = new AbortController();
  const host = Deno.serve({ ...ON_LOOPBACK, signal: stopper.signal }, () => {
    return new Response(stalls ? half() : cell, { headers: { "content-length": String(cell.length) } });
  });
  try {
    await using server = await serve(`http://127.0.0.1:${host.addr.port}/n10.dt0`, { cache, maxSeconds: 15 });
    // Once the thread of tiles has its own copy, only the question will ask for one.
    await (await server.get("/8/142/120.png")).bytes();
    Deno.removeSync(cache, { recursive: true });
    Deno.mkdirSync(cache);
    stalls = true;
    const running = server.follow("/view/viewshed?at=10.5,20.5&radius=5km");
    await progressUntil(running, ({ activity }) => activity === "Fetching heights");
    await stalled.promise;
    stalls = false;
    await running.return();
    await dropped.promise;
    const lines = await Array.fromAsync(server.follow("/view/viewshed?at=10.5,20.5&radius=5km"));
    match(lines.at(-1).answer.words[0], /^Seen/);
  } finally {
    stopper.abort();
    await host.finished;
  }
});
