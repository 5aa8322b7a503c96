// The sheets that a server prints: of its inputs alone, or of a question's answer over them.
import type { OptionTable } from "../../options/Option.ts";
import { QUESTIONS } from "../../questions/table.ts";
import { FURNITURE, LOOK, VIEW } from "../../requests/mapOptions.ts";
import { Offer } from "../../requests/Offer.ts";
import { READING } from "../../requests/readingOptions.ts";

/** Stands for the question of a sheet that has none. It is the command that draws such a sheet. */
export const NO_QUESTION = "render";

/** The largest of these has 35 million pixels. */
const PAPERS = ["A5", "A4", "A3", "A2", "letter", "legal", "tabloid"];

const PAPER_OPTIONS: OptionTable = {
  paper: { ...VIEW.paper, server: { choices: PAPERS } },
  landscape: { ...VIEW.landscape, server: true },
  declination: { ...VIEW.declination, server: true },
};

/** The options of a sheet: those of its command, of which a request may also give the paper's. */
export function sheetOptionsOf(offer: Offer | undefined): OptionTable {
  if (!offer) return { ...VIEW, ...LOOK, ...FURNITURE, ...READING, ...PAPER_OPTIONS };
  return { ...offer.options, ...PAPER_OPTIONS, notes: { ...FURNITURE.notes, server: true } };
}

/** The question of that name, if a server answers it and it has a map. */
export async function printableOffer(name: string): Promise<Offer | undefined> {
  const offer = Object.hasOwn(QUESTIONS, name) ? await Offer.load(name) : undefined;
  return offer?.question.server && offer.outputs.some(({ kind }) => kind === "map") ? offer : undefined;
}

/** The body of /sheets.json: the papers, and the questions that have a map, with the modes in which they do. */
export async function describeSheets(): Promise<object> {
  const offers = await Promise.all(Object.keys(QUESTIONS).map(printableOffer));
  const questions = offers.filter((offer) => offer !== undefined).map(({ question, outputs }) => ({
    name: question.name,
    modes: outputs.find(({ kind }) => kind === "map")!.modes,
  }));
  return { papers: PAPERS, questions };
}
