// The routes of any question, from its definition.
import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { Call } from "../../options/Call.ts";
import { type OptionTable, scopesOf } from "../../options/Option.ts";
import { nameOf } from "../../options/wording.ts";
import { modeOf } from "../../questions/ask.ts";
import { loadQuestion, QUESTIONS } from "../../questions/table.ts";
import { Offer } from "../../requests/Offer.ts";
import { refuse, respond, withoutFolders } from "../http.ts";
import type { LiveScene } from "../LiveScene.ts";
import { formatsOf, MEDIA_TYPES } from "./description.ts";
import { checkLimits, type Query, readQuery, refusalOf, serverFrontEnd, viewOptions } from "./query.ts";
import type { Client } from "./QuestionQueue.ts";
import { isListed } from "./readingUploads.ts";
import { receiveUploads, withUploads } from "./receiveUploads.ts";
import { SharedProgress } from "./SharedProgress.ts";
import { TooLarge } from "./TooLarge.ts";
import { Unanswered } from "./Unanswered.ts";
import { ViewerWording } from "./ViewerWording.ts";

/** What questions are answered from. */
export interface QuestionService {
  readonly scene: LiveScene;
  /** The response for a failure that is not the question's. It also tells the server's log. */
  fail(error: unknown): Response;
}

const QUESTION_PATH = /^\/(?:(?<form>view|list)\/(?<viewed>\w+)|(?<named>\w+)(?<extension>\.\w+))$/;
const SHEET_PATH = /^\/sheet(?:\/(?<name>\w+))?(?<format>\.pdf|\.json)$/;

const STREAM_TYPE = "application/x-ndjson";
const PROGRESS_MS = 200;
/** A line must not wait in a compressor, or in nginx. */
const HEADERS = { "cache-control": "no-store, no-transform", "x-accel-buffering": "no" };

/** Answers a request for /NAME.EXTENSION, /view/NAME or a sheet. Gives undefined if no question has that route. */
export async function serveQuestion(request: Request, service: QuestionService): Promise<Response | undefined> {
  const url = new URL(request.url);
  const { viewed, named, form, extension = form } = url.pathname.match(QUESTION_PATH)?.groups ?? {};
  const read = await sheetReaderOf(url.pathname) ?? await readerOf(viewed ?? named ?? "", extension);
  if (!read) return undefined;
  try {
    const query = await read(request);
    if (form !== "view" || !asksForStream(request)) return await answerQuery(query, request, service);
    const { activity } = await loadQuestion(viewed);
    return streamAnswer(activity, (progress, client) => answerQuery({ ...query, progress }, client, service));
  } catch (error) {
    return refusalFor(error, service);
  }
}

async function answerQuery(query: Query, client: Client, service: QuestionService): Promise<Response> {
  try {
    const reply = await service.scene.answer(({ questions }) => {
      if (!questions) throw new DataError("The server has no heights to answer from: give it elevation files");
      return questions.ask(query, client);
    });
    if ("refusal" in reply && reply.isAboutData) {
      return refuse(422, withoutFolders(reply.refusal), optionHeader(reply.option));
    }
    if ("refusal" in reply) throw new OptionError(reply.refusal, { option: reply.option });
    return respond(reply.bytes, MEDIA_TYPES[query.format === "list" ? ".json" : query.format], {
      "cache-control": "no-cache",
      ...warningHeaders(reply.warnings),
    });
  } catch (error) {
    return refusalFor(error, service);
  }
}

function refusalFor(error: unknown, service: QuestionService): Response {
  if (error instanceof TooLarge) return refuse(413, error.message);
  if (error instanceof OptionError) return refuseOption(error);
  if (error instanceof DataError) return refuse(422, withoutFolders(refusalOf(error)));
  if (error instanceof Unanswered) return refuse(503, error.message, error.isPassing ? { "retry-after": "1" } : {});
  return service.fail(error);
}

/** The refusal of a bad option. A header names it, so that a form can show the reason at its field. */
export function refuseOption(error: OptionError): Response {
  return refuse(400, refusalOf(error), optionHeader(error.option));
}

function optionHeader(key: string | undefined): Record<string, string> {
  return key ? { "hypso-option": nameOf(key) } : {};
}

/** The header that holds some warnings, as JSON in ASCII. */
export function warningHeaders(warnings: readonly string[]): Record<string, string> {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return warnings.length > 0 ? { "hypso-warnings": JSON.stringify(warnings).replace(/[^ -~]/g, escaped) } : {};
}

/** What reads the queries of a route, and refuses whatever can be refused without the heights. */
async function readerOf(name: string, format: string): Promise<((request: Request) => Promise<Query>) | undefined> {
  if (!Object.hasOwn(QUESTIONS, name)) return undefined;
  const offer = await Offer.load(name);
  const forms = Object.values(offer.options).some(isListed) ? ["view", "list"] : ["view"];
  if (!offer.question.server || ![...formatsOf(offer), ...forms].includes(format)) return undefined;
  return async (request) => {
    const query = await readRequest(name, format, offer.options, request);
    if (format === "view") checkView(offer, query);
    else checkLimits(Call.typed(offer.options, query.typed, serverFrontEnd(name)));
    return withUnit(offer, query);
  };
}

/** The same for the route of a sheet. */
async function sheetReaderOf(path: string): Promise<((request: Request) => Promise<Query>) | undefined> {
  const { name, format } = path.match(SHEET_PATH)?.groups ?? {};
  if (!format) return undefined;
  const { NO_QUESTION, printableOffer, sheetOptionsOf } = await import("./sheetOptions.ts");
  const offer = name ? await printableOffer(name) : undefined;
  if (name && !offer) return undefined;
  const options = sheetOptionsOf(offer);
  return async (request) => {
    const query = { ...await readRequest(name ?? NO_QUESTION, format, options, request), isSheet: true };
    checkLimits(Call.typed(options, query.typed, serverFrontEnd(query.name)));
    return offer ? withUnit(offer, query) : query;
  };
}

async function readRequest(name: string, format: string, options: OptionTable, request: Request): Promise<Query> {
  const asked = readQuery(name, format, options, new URL(request.url));
  return request.method === "POST" ? withUploads(asked, await receiveUploads(request, options)) : asked;
}

/** The same check for a view, whose refusals are worded for a form. */
function checkView({ options }: Offer, { name, typed, unit }: Query): void {
  try {
    checkLimits(Call.typed(viewOptions(options), typed, serverFrontEnd(name)));
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const { refusal, option } = new ViewerWording(options, unit).refusal(error);
    throw new OptionError(refusal, { option });
  }
}

/** A query with its unit among its options, if the command would use it. The command on show then has it too. */
function withUnit({ question, options }: Offer, query: Query): Query {
  const { name, format, typed, unit } = query;
  if (unit === undefined || !options.unit?.server) return query;
  // A view is in metres anyway, unless its question chooses a unit by itself.
  if (format === "view" && unit === "m" && !question.options.unit) return query;
  const mode = modeOf(
    question,
    Call.typed(format === "view" ? viewOptions(options) : options, typed, serverFrontEnd(name)),
  );
  const isUsed = scopesOf(options.unit).some(({ modes }) => !modes || !mode || modes.includes(mode.name));
  return isUsed ? { ...query, typed: { ...typed, unit: [unit] } } : query;
}

/** Whether a request wants to follow the work. */
function asksForStream(request: Request): boolean {
  return request.headers.get("accept")?.toLowerCase().includes(STREAM_TYPE) ?? false;
}

/** Streams the progress of `answer`, which never rejects, and then its response. Closing the stream cancels it. */
function streamAnswer(
  activity: string,
  answer: (progress: SharedArrayBuffer, client: Client) => Promise<Response>,
): Response {
  const activities = { waiting: "Waiting to start", working: activity, fetching: "Fetching heights" };
  const progress = new SharedProgress();
  const leaving = new AbortController();

  async function follow(stream: ReadableStreamDefaultController<string>): Promise<void> {
    // A line goes even if nothing has changed, since some servers learn that a client has left only by writing.
    const timer = setInterval(() => {
      const { phase, fraction } = progress.read();
      if (leaving.signal.aborted || stream.desiredSize! <= 0) return;
      stream.enqueue(`${JSON.stringify({ progress: { activity: activities[phase], fraction } })}\n`);
    }, PROGRESS_MS);
    const line = await lastLine(await answer(progress.memory, { signal: leaving.signal, hasOwnSignal: true }));
    clearInterval(timer);
    if (leaving.signal.aborted) return;
    stream.enqueue(line);
    stream.close();
  }

  const lines = new ReadableStream<string>({ start: (stream) => void follow(stream), cancel: () => leaving.abort() });
  return respond(lines.pipeThrough(new TextEncoderStream()), STREAM_TYPE, HEADERS);
}

async function lastLine(response: Response): Promise<string> {
  const text = (await response.text()).trim();
  if (response.ok) return `{"answer":${text}}\n`;
  const option = response.headers.get("hypso-option") ?? undefined;
  return `${JSON.stringify({ error: { status: response.status, message: text, option } })}\n`;
}
