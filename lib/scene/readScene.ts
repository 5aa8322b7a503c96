import * as v from "../base/valibot.ts";
import { sceneSchema } from "./schema.ts";

let schema: v.GenericSchema | undefined;

/** The scene with its names spelled exactly, or else what is wrong, beginning with the path of the key at fault. */
export function readScene(json: unknown): { scene: unknown; fault?: string } {
  const { output, issues } = v.safeParse(schema ??= sceneSchema(true).scene, json, { abortEarly: true });
  return { scene: output, fault: issues && describe(issues[0], "") };
}

const KINDS: Partial<Record<string, string>> = {
  number: "a number",
  string: "text in quotes",
  boolean: "true or false",
  Array: "a list",
  Object: "an object",
};

function describe(issue: v.BaseIssue<unknown>, parent: string): string {
  const steps = (issue.path ?? []).map(({ key }) =>
    typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, 60)}`
  );
  const path = parent + steps.join("");
  // Of a union's complaints, the one that got furthest in says the most.
  const deepest = issue.issues?.find((each) =>
    each.path?.length || (each.type === "picklist" && typeof each.input === "string")
  );
  if (deepest) return describe(deepest, path);
  const wanted = issue.expected?.replace(/[()]/g, "").split(" | ").map((kind) => KINDS[kind] ?? kind).join(" or ");
  const message = issue.message.startsWith("Invalid")
    ? `is ${issue.received.slice(0, 60)}; it must be ${wanted}`
    : issue.message;
  return `${path.slice(1) || "the scene"} ${message}`;
}
