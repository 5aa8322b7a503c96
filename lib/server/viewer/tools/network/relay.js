// Asking for a relay, and the places that are found for one.
import { create } from "../../dom.js";
import { Marker } from "../../map/Marker.js";
import { heightText } from "../../form/units.js";
import { heightUnit } from "../../settings.js";
import { marginText } from "./pairs.js";
import { startRelayForm } from "./relayForm.js";
import { networkOf } from "./shown.js";
import { freeName } from "./sites.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./SiteList.js").SiteList} SiteList */
/** @typedef {{ lat: number, lon: number, height: number, about: string }} Candidate */

const RELAY_COLOR = "#701a8c";

/**
 * @param {ToolContext} context
 * @param {SiteList} list
 */
export function startRelay(context, list) {
  const form = startRelayForm(context, list);
  const room = context.answerPanel.appendChild(create("div", { className: "network relays" }));
  let wasShown = false;
  context.watch(() => {
    const network = networkOf(context);
    if (!network?.relay) {
      wasShown = false;
      const offer = create("button", { type: "button", onclick: form.joinGroups }, "Find a relay to join the groups");
      return room.replaceChildren(...network && network.groups.length > 1 ? [offer] : []);
    }
    const { words } = network.relay;
    // The indented lines tell the places, which have rows of their own here.
    const [verdict, ...notes] = words.filter((line) => !line.startsWith(" "));
    const rows = candidatesOf(network.relay).map((candidate, i) => rowOf(context, list, candidate, i + 1));
    room.replaceChildren(
      create("h3", {}, "Relay"),
      create("p", {}, verdict),
      create("ul", {}, ...rows.map(({ item }) => item)),
      ...notes.map((line) => create("p", { className: "hint" }, line)),
    );
    if (!wasShown) room.scrollIntoView({ block: "nearest" });
    wasShown = true;
    return () => rows.forEach(({ marker }) => marker.remove());
  });
}

/**
 * The places that work or, if none does, the one that would with a taller mast.
 * @param {NonNullable<import("./pairs.js").NetworkData["relay"]>} relay
 * @returns {Candidate[]}
 */
function candidatesOf({ places, search: { height, mast } }) {
  const unit = heightUnit();
  if (mast) {
    return [{
      ...mast,
      about: `${marginText(mast.margin)} dB, with a mast of ${heightText(mast.height, unit)}`,
    }];
  }
  return places.map(({ lat, lon, margin, elevation }) => {
    return { lat, lon, height, about: `${marginText(margin)} dB, ground ${heightText(elevation, unit)}` };
  });
}

/**
 * @param {ToolContext} context
 * @param {SiteList} list
 * @param {Candidate} candidate
 * @param {number} rank
 */
function rowOf(context, list, { lat, lon, height, about }, rank) {
  const letter = `R${rank}`;
  const add = create("button", { type: "button", ariaLabel: `Add ${letter} as a site` }, "Add as site");
  add.onclick = () => {
    list.add({
      name: freeName(list.sites.peek(), "Relay"),
      lat: String(lat),
      lon: String(lon),
      height: String(height),
    });
  };
  const label = `${letter}, a place for a relay. ${about}`;
  const marker = new Marker(context.map, {
    label,
    letter,
    color: RELAY_COLOR,
    isSmall: rank > 1,
    onSelect: () => add.focus(),
  });
  const place = create("span", { className: "hint" }, `${lat}, ${lon}`);
  const item = create("li", {}, create("b", {}, letter), create("span", {}, about, place), add);
  return { item, marker: marker.show([lat, lon]) };
}
