import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { refuse, respond, withoutFolders } from "../http.ts";
import type { LiveScene } from "../LiveScene.ts";
import { readQuestion, type Tool } from "./query.ts";
import { Unanswered } from "./Unanswered.ts";

/** The extensions in which each tool answers. */
const FORMS: Record<Tool, readonly string[]> = {
  profile: ["json", "csv", "png"],
  viewshed: ["json", "geojson", "png", "tif", "kmz"],
  radio: ["json", "png", "tif", "kmz"],
};

const MEDIA_TYPES: Record<string, string> = {
  view: "application/json",
  json: "application/json",
  geojson: "application/geo+json",
  csv: "text/csv; charset=utf-8",
  png: "image/png",
  tif: "image/tiff",
  kmz: "application/vnd.google-earth.kmz",
};

const ROUTES = new Map<string, { tool: Tool; form: string }>(
  (Object.keys(FORMS) as Tool[]).flatMap((tool) =>
    [...FORMS[tool], "view"].map((form) =>
      [form === "view" ? `/view/${tool}` : `/${tool}.${form}`, { tool, form }] as const
    )
  ),
);

/** Whether a path asks for a profile, a viewshed or a signal. */
export function isQuestion(path: string): boolean {
  return ROUTES.has(path);
}

/** Answers such a request. */
export async function serveQuestion(request: Request, scene: LiveScene): Promise<Response> {
  const url = new URL(request.url);
  const { tool, form } = ROUTES.get(url.pathname)!;
  try {
    const question = readQuestion(tool, form, url);
    const { bytes, warnings } = await scene.answer(({ questions }) => {
      if (!questions) throw new DataError("The server has no heights to answer from: give it elevation files");
      return questions.ask(question, request);
    });
    const headers = { "cache-control": "no-cache", ...warnings.length > 0 && { "hypso-warnings": inASCII(warnings) } };
    return respond(bytes, MEDIA_TYPES[form], headers);
  } catch (error) {
    if (error instanceof OptionError) return refuse(400, forBrowser(error.message));
    if (error instanceof DataError) return refuse(422, forBrowser(withoutFolders(error.message)));
    if (error instanceof Unanswered) return refuse(503, error.message, error.isPassing ? { "retry-after": "1" } : {});
    throw error;
  }
}

/** A command's message, without its pointer to --help and the dashes of its options. */
function forBrowser(message: string): string {
  return message.replace(/\nSee "hypso .*$/, "").replace(/(?<=^|[ (])--(?=[a-z])/g, "");
}

/** JSON that a header can hold. */
function inASCII(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
