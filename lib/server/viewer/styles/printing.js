// The dialog that prints a sheet. It leaves the map in use, and outlines there what the paper will hold.
import { Question } from "../answer/Question.js";
import { isConnected } from "../connection.js";
import { byId, create, saveFile } from "../dom.js";
import { L } from "../leaflet.js";
import { tileQuery } from "../map/tiles.js";
import { nearView } from "../map/worldCopies.js";
import { get, warningsOf } from "../server.js";
import { computed, signal, untracked } from "../signals.js";
import { watch } from "../state.js";
import { areaOf, createSheetForm, scaleText } from "./sheetForm.js";

/** @typedef {{ papers: string[], questions: { name: string, modes?: string[] }[] }} Sheets The body of /sheets.json. */
/** @typedef {{ question: Question, options: Record<string, string | undefined> }} SheetRequest */
/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

const OUTLINE = { color: "#b3261e", weight: 2, dashArray: "8 5", fill: false, interactive: false, className: "sheet" };
const MARGIN_PIXELS = 16;

const inUse = signal(
  /** @type {{ context: ToolContext, asking: import("../answer/Asking.js").Asking } | undefined} */ (
    undefined
  ),
);

/**
 * Lets sheets show a tool's answer.
 * @param {ToolContext} context
 * @param {import("../answer/Asking.js").Asking} asking
 */
export function offerForPrinting(context, asking) {
  inUse.value = { context, asking };
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("./menu.js").ShownStyle} style
 */
export function startPrinting(map, style) {
  const { dialog, form, contents, status, recenter, save, close } = createDialog();
  const opener = create("button", { id: "print", type: "button" }, "Print…");
  byId("styles").append(opener);
  document.body.append(dialog);

  const sheets = signal(/** @type {Sheets | undefined} */ (undefined));
  const isOpen = signal(false);
  const area = signal(areaOf(map));
  const edits = signal(0);
  const question = computed(() => sheets.value && printableQuestion(sheets.value));
  const request = computed(() => {
    if (!isOpen.value || !sheets.value || !isConnected.value) return undefined;
    form.offerAnswer(question.value !== undefined);
    void edits.value;
    const { shadows, sun } = tileQuery.value;
    return form.missing()
      ? undefined
      : requestFor(question.value, { ...form.options(area.value), style: style.value.id, shadows, sun });
  });

  function takeView() {
    form.orientLike(map.getSize());
    area.value = areaOf(map);
  }

  opener.onclick = async () => {
    takeView();
    dialog.show();
    isOpen.value = true;
    try {
      const offered = sheets.value ?? await (await get("sheets.json")).json();
      form.offerPapers(offered.papers);
      sheets.value = offered;
    } catch (error) {
      tell(status, error);
    }
  };
  dialog.onclose = () => isOpen.value = false;
  dialog.onkeydown = ({ key }) => key !== "Escape" || dialog.close();
  close.onclick = () => dialog.close();
  recenter.onclick = takeView;
  form.element.onchange = () => edits.value++;
  form.element.onsubmit = (event) => event.preventDefault();

  watch(() => contents.textContent = contentsOf(style.value.name, question.value !== undefined));
  watch(() => {
    const asked = request.value;
    save.disabled = !asked;
    tell(status, asked ? "Laying out the sheet…" : form.missing() ?? "");
    if (!asked) return;
    const outline = L.polygon([], OUTLINE).addTo(map);
    const ending = new AbortController();
    const fail = (/** @type {unknown} */ error) => ending.signal.aborted || tell(status, error);
    untracked(() => showOutline(asked, { map, outline, status }, ending.signal).catch(fail));
    save.onclick = () => download(asked, status, ending.signal).catch(fail);
    return () => {
      ending.abort();
      outline.remove();
    };
  });
}

function createDialog() {
  const form = createSheetForm();
  const contents = create("p", { className: "contents" });
  const status = create("p", { id: "sheet-status", role: "status" });
  const recenter = create("button", { type: "button" }, "Move it to this view");
  const save = create("button", { id: "save-sheet", type: "button" }, "Download PDF");
  const close = create("button", { type: "button", className: "quiet" }, "Close");
  const heading = create("h2", {}, "Print a sheet");
  const dialog = create(
    "dialog",
    { id: "sheet", ariaLabel: heading.textContent },
    create("div", { className: "row" }, heading, close),
    contents,
    form.element,
    status,
    create("div", { className: "row" }, recenter, save),
  );
  return { dialog, form, contents, status, recenter, save, close };
}

/**
 * The question whose answer is on show, if it has a map.
 * @param {Sheets} sheets
 */
function printableQuestion({ questions }) {
  if (!inUse.value?.context.answer.value) return undefined;
  const { context: { tool }, asking } = inUse.value;
  const printable = questions.find(({ name }) => name === tool.question);
  const hasMap = printable && (!printable.modes || !tool.mode || printable.modes.includes(tool.mode));
  return hasMap ? asking.question.value : undefined;
}

/**
 * @param {string} styleName
 * @param {boolean} hasAnswer
 */
function contentsOf(styleName, hasAnswer) {
  const light = tileQuery.value.sun ? ` and the shadows of ${tileQuery.value.sun.replace("T", " at ")}` : "";
  const words = `The sheet shows the ground in the dashed outline, in the style “${styleName}”${light}`;
  if (hasAnswer) return `${words}, with the answer and what it assumed.`;
  return inUse.value?.context.answer.value ? `${words}. This tool's answer has no map to print.` : `${words}.`;
}

/**
 * @param {Question | undefined} question
 * @param {SheetRequest["options"]} options
 * @returns {SheetRequest}
 */
function requestFor(question, options) {
  if (!question) return { question: new Question("sheet", new URLSearchParams(), []), options };
  const { name, query, files } = question;
  const ofAnswer = { size: undefined, notes: "true", legend: "true" };
  // For the hours of sun, a box would be the area to work out, in place of the circle. That sheet fits its answer.
  const framing = name === "sun" ? { bbox: undefined } : {};
  return { question: new Question(`sheet/${name}`, query, files), options: { ...ofAnswer, ...options, ...framing } };
}

/**
 * @param {SheetRequest} request
 * @param {{ map: import("leaflet").Map, outline: import("leaflet").Polygon, status: HTMLElement }} parts
 * @param {AbortSignal} abort
 */
async function showOutline({ question, options }, { map, outline, status }, abort) {
  const response = await question.fetchFile({ label: "Outline", extension: ".json", options }, abort);
  /** @type {{ scale: number, outline: [number, number][] }} */
  const sheet = await response.json();
  abort.throwIfAborted();
  const middle = L.latLngBounds(sheet.outline).getCenter();
  const turns = nearView(map, middle).lng - middle.lng;
  outline.setLatLngs(sheet.outline.map(([lat, lon]) => L.latLng(lat, lon + turns)));
  if (!map.getBounds().contains(outline.getBounds())) {
    map.fitBounds(outline.getBounds(), { animate: false, padding: [MARGIN_PIXELS, MARGIN_PIXELS] });
  }
  tell(status, [`The scale is ${scaleText(sheet.scale)}.`, ...cautionsOf(response)].join(" "));
}

/**
 * @param {SheetRequest} request
 * @param {HTMLElement} status
 * @param {AbortSignal} abort
 */
async function download({ question, options }, status, abort) {
  tell(status, "Drawing the sheet… Close this dialog to cancel.");
  const response = await question.fetchFile({ label: "Sheet", extension: ".pdf", options }, abort);
  saveFile(await response.blob(), "sheet.pdf");
  tell(
    status,
    ["Downloaded sheet.pdf. Print it at 100%, so that its scale is true.", ...cautionsOf(response)].join(" "),
  );
}

/** @param {Response} response */
function cautionsOf(response) {
  return warningsOf(response).map((warning) => `${warning}.`);
}

/**
 * @param {HTMLElement} status
 * @param {unknown} news
 */
function tell(status, news) {
  status.textContent = news instanceof Error ? news.message : String(news);
  status.classList.toggle("error", news instanceof Error);
}
