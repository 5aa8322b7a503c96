import { checkInteger, messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { SAMPLE } from "../../formats/sample.ts";
import { handlerFor } from "../../tiles/tileHandler.ts";
import type { Command } from "../Command.ts";
import { LOOK, READING, readOptions, TILING } from "../options.ts";
import { askAhead } from "../permissions.ts";
import { sceneOfInputs, withOptions } from "../sceneFromArguments.ts";
import { print } from "../terminal.ts";

/** The serve command. */
export const command: Command = {
  usage: "serve [INPUT...] [--port N]",
  about: "Serves a viewer at /, tiles at /Z/X/Y.png, their description at /tilejson.json, and heights at " +
    "/elevation?lat=LAT&lon=LON, until it is interrupted. It needs Deno's permissions -RN, and no internet.",
  options: {
    Server: {
      port: ["N", "The default is 8000; 0 takes any free port"],
      host: ["ADDRESS", "The default is 127.0.0.1, this machine only; 0.0.0.0 lets anyone in"],
      cors: ["ORIGIN", "Let pages from an origin, or from *, use the tiles"],
      url: ["URL", "The address at which clients reach the server through a proxy, for its TileJSON"],
      ...TILING,
    },
    Look: LOOK,
    Reading: READING,
  },
  examples: ["serve dted/", "serve dted/ route.geojson --contours 100 --port 8080"],
  async run(args) {
    const port = checkInteger("port", args.number("port") ?? 8000, 0, 65_535);
    const hostname = args.text("host") ?? "127.0.0.1";
    askAhead(args.inputs);
    const scene = withOptions(
      await sceneOfInputs(args.inputs.length ? args.inputs : [SAMPLE], readOptions(args)),
      args,
    );
    using handler = await handlerFor(scene, {
      ...readOptions(args),
      tileSize: args.number("tile-size"),
      threads: args.number("threads"),
      cors: args.text("cors"),
      url: args.text("url"),
    });
    const server = listen(hostname, port, handler);
    stopOnInterrupt(server);
    const host = hostname.includes(":") ? `[${hostname}]` : hostname;
    print(`Serving at http://${host}:${server.addr.port}/\n`);
    await server.finished;
  },
};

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
