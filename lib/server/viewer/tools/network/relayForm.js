// The choice of the sites that a relay is to join, and of its mast and its reach.
import { create } from "../../dom.js";
import { toNumber, toOption } from "../../form/units.js";
import { heightUnit } from "../../settings.js";
import { computed, signal } from "../../signals.js";
import { CellField } from "./CellField.js";
import { mastText, readMast } from "./masts.js";
import { sitesToJoin } from "./pairs.js";
import { defaultOf, networkOf } from "./shown.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./SiteList.js").SiteList} SiteList */

/** The options that these controls give, in place of the form. */
export const RELAY_OPTIONS = ["relay", "relay-height", "radius"];

/**
 * @param {ToolContext} context
 * @param {SiteList} list
 */
export function startRelayForm(context, list) {
  /** The sites of the search that is asked for. */
  const joined = computed(() => namesIn(context.read("join"), list));
  /** @param {string[]} [names] */
  const ask = (names) => context.change({ join: names && JSON.stringify(names) });
  const ticked = signal(/** @type {string[]} */ ([]));
  const error = create("p", { className: "error", role: "alert" });
  const find = create("button", { type: "button", onclick: () => ask(ticked.value) }, "Find a relay");
  const stop = create("button", { type: "button", onclick: () => ask() }, "No relay");
  const fields = relayFields(context, () => joined.value.length > 0);
  const form = create(
    "details",
    { className: "network relay-form" },
    create("summary", {}, "Find a place for a relay"),
    tickBoxes(context, list, ticked),
    error,
    ...fields,
    create("div", { className: "buttons" }, find, stop),
  );
  context.panel.append(form);

  context.addPart({
    query: (query) => joined.value.forEach((name) => query.append("relay", name)),
    showsFailure: ({ option }) => option === "relay",
  });
  // The answer on show is that of the ticks on show: they follow a search, and changing them ends it.
  context.watch(() => {
    if (joined.value.length === 0) return;
    ticked.value = joined.value;
    form.open = true;
  });
  form.addEventListener(
    "change",
    ({ target }) => /** @type {HTMLInputElement} */ (target).type === "checkbox" && ask(),
  );
  context.watch(() => {
    const failure = context.failure.value;
    const sites = list.sites.value;
    ticked.value = ticked.peek().filter((name) => sites.some((site) => site.name === name));
    error.textContent = failure?.option === "relay" ? failure.message : "";
    form.hidden = sites.length < 2;
    stop.hidden = joined.value.length === 0;
  });
  context.watch(() => find.disabled = ticked.value.length < 2);

  return {
    joinGroups() {
      const network = networkOf(context);
      if (network) ask(sitesToJoin(network));
    },
  };
}

/**
 * @param {ToolContext} context
 * @param {SiteList} list
 * @param {{ value: string[] }} ticked
 */
function tickBoxes(context, list, ticked) {
  const boxes = create("div", { className: "ticks" });
  const inputs = () => [...boxes.querySelectorAll("input")];
  boxes.onchange = () => ticked.value = inputs().filter(({ checked }) => checked).map(({ value }) => value);
  const names = computed(() => JSON.stringify(list.sites.value.map(({ name }) => name)));
  context.watch(() => {
    /** @type {string[]} */
    const all = JSON.parse(names.value);
    boxes.replaceChildren(
      ...all.map((value) => create("label", {}, create("input", { type: "checkbox", value }), value)),
    );
  });
  context.watch(() => {
    void names.value;
    const chosen = ticked.value;
    for (const input of inputs()) input.checked = chosen.includes(input.value);
  });
  return create("fieldset", {}, create("legend", {}, "Tick two or more sites for it to join"), boxes);
}

/**
 * @param {ToolContext} context
 * @param {() => boolean} isAsked
 */
function relayFields(context, isAsked) {
  const mast = new CellField((typed) => context.change({ "relay-height": readMast(typed) || undefined }));
  const reach = new CellField((typed) => context.change({ radius: toOption(typed, "km") || undefined }));
  const fields = Object.entries({ "relay-height": mast, radius: reach });
  const mastLabel = create("span", {});
  context.watch(() => {
    const radius = context.read("radius") ?? "";
    const label = mastLabel.textContent = `Relay's mast (${heightUnit()})`;
    mast.show(mastText(context.read("relay-height")), label, mastText(defaultOf(context, "relay-height")));
    reach.show(toNumber(radius, "km") ?? radius, "Search within (km)", "To suit");
  });
  context.watch(() => {
    const failure = context.failure.value;
    for (const [name, field] of fields) {
      if (!field.isRefused.peek()) field.blame(failure?.option === name ? failure.message : "");
    }
  });
  context.addPart({
    isInvalid: () => mast.isRefused.value,
    showsFailure: ({ option }) => fields.some(([name]) => name === option),
    query(query) {
      for (const [name] of fields) {
        const value = isAsked() && context.read(name);
        if (value) query.set(name, value);
        else query.delete(name);
      }
    },
  });
  return [
    create("label", {}, mastLabel, mast.input),
    mast.error,
    create("label", {}, "Search within (km)", reach.input),
    reach.error,
  ];
}

/**
 * The names in a value of the address, if they are all those of sites.
 * @param {string | undefined} text
 * @param {SiteList} list
 * @returns {string[]}
 */
function namesIn(text, list) {
  const known = list.sites.value.map(({ name }) => name);
  try {
    const names = JSON.parse(text ?? "[]");
    return Array.isArray(names) && names.every((name) => known.includes(name)) ? names : [];
  } catch {
    return [];
  }
}
