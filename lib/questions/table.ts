// Every question is listed here. docs/contributing/architecture.md says how to add one.
import type { Question } from "./Question.ts";

/** Each question's summary, and its definition, which is loaded only when it is used. */
export const QUESTIONS: Readonly<
  Record<string, readonly [summary: string, load: () => Promise<{ question: object }>]>
> = {
  elevation: ["Give the height at a place, or at each place in a CSV file", () => import("./elevation/question.ts")],
  profile: [
    "Give the heights along a line, and whether its ends see each other",
    () => import("./profile/question.ts"),
  ],
  viewshed: ["Map the ground that an observer sees", () => import("./viewshed/question.ts")],
  horizon: ["Find the skyline around a place, its peaks and its hours of sun", () => import("./horizon/question.ts")],
  sun: ["Map the hours of direct sun on a day", () => import("./sun/question.ts")],
  clearance: ["Check how close a route comes to the ground", () => import("./clearance/question.ts")],
  radio: ["Predict a radio link, or map a transmitter's coverage", () => import("./radio/question.ts")],
  network: ["Predict every radio link between some sites, and place a relay", () => import("./network/question.ts")],
};

/** The definition of a question in the table. Its settings and its result pass through the machinery unseen. */
export async function loadQuestion(name: string): Promise<Question> {
  const [, load] = QUESTIONS[name];
  return (await load()).question as Question;
}
