// The installed command. Unlike mod.ts, it loads none of the library that its job does not use.
import { main } from "./main.ts";

// All output is written by now, and exiting at once spares the runtime its teardown.
Deno.exit(await main(Deno.args));
