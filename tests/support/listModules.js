// Given to --preload, this ends the standard error with a line that lists the program's modules as JSON.
import { Session } from "node:inspector";

const urls = [];
const session = new Session();
session.connect();
session.on("Debugger.scriptParsed", ({ params }) => urls.push(params.url));
session.post("Debugger.enable");

addEventListener("unload", () => {
  const files = urls.filter((url) => url.startsWith("file:") && url !== import.meta.url);
  console.error(JSON.stringify(files));
});
