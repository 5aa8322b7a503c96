// A file server on loopback that misbehaves on request. It runs on a thread of its own, since reads block theirs.
import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { gzipSync } from "node:zlib";

/**
 * Serves `files`, which is { "/path": bytes or text }: `await using server = await faultyServer(files)`.
 *
 * Each of `faults` applies to the requests whose path contains `path` (all, by default), but for the first `after` of
 * them, and at most `times` times. It may have a `status`, `headers`, a `body`, a `delay` in milliseconds, a `redirect`
 * (to a path or URL), and any of these set to true: `cut` or `stall` (half way through the body), `silent` (no reply),
 * `ignoreRange`, `ignoreConditions`, `refuseRange`, `noLength`, `noTotal`, `noETag`, `gzip`. `mostBytes` shortens ranges.
 *
 * The result has `url`, `set({ files, faults })`, and `log()`, which gives the requests since it was last called, as
 * { method, path, query, headers, status, bytes, atOnce }.
 */
export async function faultyServer(files, faults = []) {
  const worker = new Worker(new URL(import.meta.url), { workerData: "faultyServer" });
  const ask = (message) =>
    new Promise((resolve) => {
      worker.once("message", resolve);
      worker.postMessage(message);
    });
  const { port } = await ask({ files, faults });
  return {
    url: `http://127.0.0.1:${port}`,
    set: ask,
    log: async () => (await ask({ takesLog: true })).log,
    async [Symbol.asyncDispose]() {
      await ask({ closes: true });
      await worker.terminate();
    },
  };
}

if (!isMainThread && workerData === "faultyServer") serve();

function serve() {
  const state = { files: new Map(), faults: [], log: [], open: 0 };
  const server = createServer((request, response) => answer(state, request, response));
  const listening = new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  parentPort.on("message", async ({ files, faults, takesLog, closes }) => {
    await listening;
    if (files) state.files = new Map(Object.entries(files).map(([path, content]) => [path, fileOf(content)]));
    if (faults) state.faults = faults.map((fault) => ({ path: "", after: 0, times: Infinity, seen: 0, ...fault }));
    const { port } = server.address();
    if (closes) server.close().closeAllConnections();
    parentPort.postMessage({ port, log: takesLog && state.log.splice(0) });
  });
}

function fileOf(content) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { bytes, tag: `"${createHash("md5").update(bytes).digest("hex")}"` };
}

async function answer(state, request, response) {
  const { pathname, search: query } = new URL(request.url, "http://127.0.0.1");
  const path = decodeURIComponent(pathname);
  const matching = state.faults.filter((fault) => path.includes(fault.path));
  const fault = Object.assign({}, ...matching.filter((f) => ++f.seen > f.after && f.seen <= f.after + f.times));
  const { status, headers, body } = replyTo(request.headers, state.files.get(path), fault);
  const sent = fault.cut || fault.stall ? body.subarray(0, body.length >> 1) : body;
  const { method } = request;
  state.log.push({ method, path, query, headers: request.headers, status, bytes: sent.length, atOnce: ++state.open });
  if (fault.delay) await new Promise((resolve) => setTimeout(resolve, fault.delay));
  state.open--;
  if (fault.silent) return;
  const length = fault.noLength ? { "transfer-encoding": "chunked" } : { "content-length": body.length };
  response.writeHead(status, { ...headers, ...length, ...fault.headers });
  if (fault.cut) response.write(sent, () => response.socket.destroy());
  else if (fault.stall) response.write(sent);
  else response.end(sent);
}

function replyTo(asked, file, fault) {
  const plain = (status, headers = {}) => ({ status, headers, body: fileOf(fault.body ?? "").bytes });
  if (fault.redirect) return plain(fault.status ?? 302, { location: fault.redirect });
  if (fault.status) return plain(fault.status);
  if (!file) return plain(404);
  const headers = fault.noETag ? {} : { etag: file.tag };
  const conditions = fault.ignoreConditions ? {} : asked;
  if (conditions["if-none-match"] === file.tag) return plain(304, headers);
  if ((conditions["if-match"] ?? file.tag) !== file.tag) return plain(412);
  if (fault.gzip) headers["content-encoding"] = "gzip";
  const bytes = fault.gzip ? gzipSync(file.bytes) : file.bytes;
  const [, first, last] = asked.range?.match(/^bytes=(\d+)-(\d*)$/) ?? [];
  if (!first || fault.ignoreRange) return { status: 200, headers, body: bytes };
  const start = Number(first);
  if (fault.refuseRange || start >= bytes.length) return plain(416);
  const end = Math.min(last ? Number(last) + 1 : Infinity, bytes.length, start + (fault.mostBytes ?? Infinity));
  headers["content-range"] = `bytes ${start}-${end - 1}/${fault.noTotal ? "*" : bytes.length}`;
  return { status: 206, headers, body: bytes.subarray(start, end) };
}
