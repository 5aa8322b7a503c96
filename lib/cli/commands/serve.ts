import { checkInteger, messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { SAMPLE } from "../../formats/sample.ts";
import { inGroup } from "../../options/Option.ts";
import { LOOK, TILING } from "../../requests/mapOptions.ts";
import { PLACES, READING, readOptions } from "../../requests/readingOptions.ts";
import { sceneOfInputs, withOptions } from "../../requests/sceneFromOptions.ts";
import { isLoopback, refuseForeignHost } from "../../server/http.ts";
import { datasetOfCommand } from "../../server/questions/dataset.ts";
import { handlerFor } from "../../server/tileHandler.ts";
import { type Command, defineCommand } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { print } from "../terminal.ts";

const DEFAULT_PORT = 8000;

/** The serve command. */
export const command: Command = defineCommand({
  usage: "serve [INPUT...] [--port N]",
  about: "Serves a viewer at /, tiles at /Z/X/Y.png, their description at /tilejson.json, heights at " +
    "/elevation?at=PLACE, and answers at /profile.json, /viewshed.png, /radio.json and the like, until it is " +
    "interrupted. It needs Deno's permissions -RN, and no internet.",
  options: {
    ...inGroup("Server", {
      port: { kind: "number", label: "Port", help: `The default is ${DEFAULT_PORT}; 0 takes any free port` },
      host: {
        kind: "text",
        label: "Host",
        help: "The default is 127.0.0.1, this machine only; 0.0.0.0 lets anyone in",
        placeholder: "ADDRESS",
      },
      cors: {
        kind: "text",
        label: "Origin",
        help: "Let pages from an origin, or from *, use the tiles",
        placeholder: "ORIGIN",
      },
      url: {
        kind: "text",
        label: "Address",
        help: "The address at which clients reach the server through a proxy",
        placeholder: "URL",
      },
      ...TILING,
    }),
    ...LOOK,
    crs: {
      ...PLACES.crs,
      help: "The grid of places in the viewer, and of tables and GeoJSON that state no system, such as EPSG:27700",
    },
    ...READING,
  },
  examples: [
    "serve builtin:sample",
    "serve builtin:sample --contours 100 --port 8080",
  ],
  async run(call, args) {
    const port = checkInteger("port", call.values.port ?? DEFAULT_PORT, 0, 65_535);
    const hostname = call.values.host ?? "127.0.0.1";
    askAhead(args.inputs);
    const url = call.values.url;
    const inputs = args.inputs.length ? args.inputs : [SAMPLE];
    const scene = await sceneOfInputs(inputs, readOptions(call), call.crs);
    const isPrivate = isLoopback(hostname) && url === undefined;
    const dataset = datasetOfCommand(scene, inputs, call, { isPrivate, typed: args.typed });
    // A request may choose any style, so no option of a look is sure to be unused.
    const styled = withOptions(scene, { ...call, warn: () => {} });
    using handler = await handlerFor(styled, {
      ...readOptions(call),
      tileSize: call.values.tileSize,
      threads: call.values.threads,
      cors: call.values.cors,
      url,
      grid: call.crs,
    }, dataset);
    const ownNames = [hostname.toLowerCase(), ...url === undefined ? [] : [new URL(url).hostname]];
    const server: Deno.HttpServer<Deno.NetAddr> = listen(hostname, port, (request) => {
      const refusal = isLoopback(server.addr.hostname) ? refuseForeignHost(request, ownNames) : undefined;
      return refusal ?? handler(request);
    });
    stopOnInterrupt(server);
    const host = hostname.includes(":") ? `[${hostname}]` : hostname;
    print(`Serving at http://${host}:${server.addr.port}/\n`);
    await server.finished;
  },
});

function stopOnInterrupt(server: Deno.HttpServer): void {
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  const stop = (): void => {
    // With the listeners gone, a second interrupt ends the process at once.
    for (const signal of signals) Deno.removeSignalListener(signal, stop);
    server.shutdown();
  };
  for (const signal of signals) Deno.addSignalListener(signal, stop);
}

function listen(hostname: string, port: number, handler: Deno.ServeHandler): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname, port, onListen() {} }, handler);
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    const cause = error instanceof Deno.errors.AddrInUse
      ? "the port is in use; choose another with --port"
      : messageOf(error);
    throw new DataError(`Cannot listen on ${hostname}:${port}: ${cause}`);
  }
}
