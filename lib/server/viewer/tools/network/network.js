import { startLinkDetail } from "./linkDetail.js";
import { startLinkList } from "./linkList.js";
import { startNetworkMap } from "./networkMap.js";
import { startRelay } from "./relay.js";
import { RELAY_OPTIONS } from "./relayForm.js";
import { SiteList } from "./SiteList.js";
import { startSitePanel } from "./sitePanel.js";

/** An antenna that points belongs to one site, so a table gives it. The rest have controls of the tool's own. */
const OMITTED = ["bearing", "beam-width", "vertical-beam-width", "tilt", "above", "at", "sites"];

/** @type {Partial<Record<string, Partial<import("../Tool.js").Download>>>} */
const DOWNLOADS = {
  ".pdf": {
    label: "Report (PDF)",
    title: "The map, the margins, and a page for each link that works",
    fileName: "network-report.pdf",
  },
  ".csv": { label: "Links (CSV)", title: "Every link, both ways", fileName: "network-links.csv" },
};

/** @type {import("../Tool.js").Tool} */
export const NETWORK = {
  name: "network",
  label: "Network",
  intro: "Shows which of your sites can reach each other by radio, and where a relay would help.",
  question: "network",
  places: [],
  fields: {
    first: ["frequency", "power", "gain", "sensitivity", "height"],
    omit: [...OMITTED, ...RELAY_OPTIONS],
    labels: { height: "Usual mast" },
  },
  start(context) {
    const list = new SiteList(context);
    context.addPart({
      files: () => ({ sites: list.file.value }),
      missing: () => promptFor(list.sites.value.length),
      onPlace: (place) => list.addAt(place),
      downloads: (downloads) => downloads.map((download) => ({ ...download, ...DOWNLOADS[download.extension] })),
    });
    startSitePanel(context, list);
    startNetworkMap(context, list);
    startRelay(context, list);
    startLinkDetail(context, list);
    startLinkList(context);
  },
};

/** @param {number} count */
function promptFor(count) {
  return ["Click the map to place a site, or load a table of them", "Click to place a second site"][count];
}
