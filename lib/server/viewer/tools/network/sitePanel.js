// The sites in the panel: a row for each, and the buttons that load, save and clear them.
import { create } from "../../dom.js";
import { addNotice } from "../../notices.js";
import { heightUnit } from "../../settings.js";
import { computed, signal, untracked } from "../../signals.js";
import { startLoading } from "./loading.js";
import { defaultOf } from "./shown.js";
import { SiteRow } from "./SiteRow.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./SiteList.js").SiteList} SiteList */

/** How the server names a row of the table that the page sends, whose first line has the headings. */
const ROW_IN_MESSAGE = /^Cannot read "sites\.csv": line (\d+): | \(line (\d+) of "sites\.csv"\)/;
const FIRST_LINE = 2;

/**
 * @param {ToolContext} context
 * @param {SiteList} list
 */
export function startSitePanel(context, list) {
  const loading = startLoading(context, list);
  const count = create("span", { className: "hint" });
  const link = create("a", { download: "sites.csv" });
  const save = create("button", { type: "button", onclick: () => link.click() }, "Save table");
  const clear = create("button", { type: "button", onclick: () => list.replace([]) }, "Remove all");
  const caution = create("p", { className: "caution", role: "status" });
  context.panel.append(create(
    "div",
    { className: "network" },
    create("h3", {}, "Sites ", count),
    siteRows(context, list),
    create("div", { className: "buttons" }, loading.button, save, clear),
    loading.report,
    caution,
  ));
  context.onLeave(addNotice(() => list.refusal.value));
  context.watch(() => {
    const { length } = list.sites.value;
    count.textContent = `${length} of up to ${list.limit}`;
    caution.textContent = list.caution.value;
    save.hidden = clear.hidden = length === 0;
    const address = link.href = URL.createObjectURL(list.file.value);
    return () => URL.revokeObjectURL(address);
  });
}

/**
 * @param {ToolContext} context
 * @param {SiteList} list
 */
function siteRows(context, list) {
  const rows = signal(/** @type {SiteRow[]} */ ([]));
  const items = create("ul", { className: "sites", ariaLabel: "Sites" });
  const mastHeading = create("span", {});
  const headings = create(
    "div",
    { className: "site hint", ariaHidden: "true" },
    create("span", {}, "Name"),
    mastHeading,
  );
  const isInvalid = computed(() => rows.value.some((row) => row.isRefused));
  context.addPart({ isInvalid: () => isInvalid.value, showsFailure: ({ message }) => ROW_IN_MESSAGE.test(message) });

  context.watch(() => {
    const sites = list.sites.value;
    const before = rows.peek();
    for (const row of before.slice(sites.length)) row.element.remove();
    const now = sites.map((_, index) => before[index] ?? new SiteRow(list, index));
    items.append(...now.slice(before.length).map(({ element }) => element));
    const usualMast = context.read("height") ?? defaultOf(context, "height");
    const fault = faultOfRow(context.failure.value?.message ?? "");
    now.forEach((row, index) => row.show(usualMast, index === fault?.index ? fault.message : ""));
    if (now.length !== before.length) rows.value = now;
    now[fault?.index ?? -1]?.element.scrollIntoView({ block: "nearest" });
    headings.hidden = sites.length === 0;
    mastHeading.textContent = `Mast (${heightUnit()})`;
  });
  context.watch(() => {
    const opened = list.opened.value;
    const index = untracked(() => list.sites.value.findIndex(({ name }) => name === opened));
    rows.peek()[index]?.element.scrollIntoView({ block: "nearest" });
  });
  return create("div", {}, headings, items);
}

/**
 * The site that a message blames, and the message without the table, which the reader has never seen.
 * @param {string} message
 */
function faultOfRow(message) {
  const [, unread, unused] = message.match(ROW_IN_MESSAGE) ?? [];
  if (!unread && !unused) return undefined;
  const cause = message.replace(ROW_IN_MESSAGE, "").replace(/^./, (first) => first.toUpperCase());
  return { index: Number(unread ?? unused) - FIRST_LINE, message: cause };
}
