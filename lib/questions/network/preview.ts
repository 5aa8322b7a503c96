// What the viewer shows of a network.
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import { RELAY_CLASSES } from "../../drawing/overlays/network.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";
import { chartPlot } from "../chartPlot.ts";
import type { Answer, ChartOptions, Preview } from "../Question.ts";
import { explainLink } from "../radio/words.ts";
import { isAtOnePlace, type NetworkPlan, pairsOfRelay, type SitePair } from "./NetworkPlan.ts";
import type { NetworkSettings } from "./options.ts";
import { describeRelays } from "./relayWords.ts";
import { summaryLines } from "./words.ts";

type NetworkAnswer = Answer<NetworkSettings, NetworkPlan>;

/** How two sites reach each other. */
export type PairStatus = "works" | "marginal" | "one-way" | "fails" | "unknown" | "same-place";

/** A link that has fewer decibels than this to spare is marginal. It is the weakest class of working links on maps. */
const SAFE_MARGIN = 10;

/** The verdict, each pair and any relays. A network of two sites has the chart and the budget of its one link too. */
export function previewNetwork(answer: NetworkAnswer, chartOptions: ChartOptions): Preview {
  const { result: plan } = answer;
  const { sites, groups, criticalSites, relayPlan } = plan;
  const { chart, plot, ways } = loneLink(answer, chartOptions) ?? {};
  const relays = relayPlan?.relays.map((relay) => {
    const { links: _, ...place } = relay;
    return { ...place, pairs: pairsOfRelay(plan, relay).map(describePair) };
  });
  return {
    words: summaryLines(plan, "choose a link to read them"),
    chart,
    plot,
    overlay: relayPlan && {
      grid: new ResultGrid({ ...relayPlan.margins, quantity: "margin in dB" }, undefined),
      classes: RELAY_CLASSES,
    },
    data: {
      sites,
      groups,
      criticalSites,
      pairs: plan.pairs().map(describePair).toArray(),
      ways,
      relay: relayPlan && { places: relays, search: relayPlan.search, words: describeRelays(relayPlan) },
    },
  };
}

/** A pair that is known to fail one way is never merely unknown. */
export function statusOf({ out, back, margin }: Pick<SitePair, "out" | "back" | "margin">): PairStatus {
  if (isAtOnePlace(out)) return "same-place";
  const margins = [out.margin, back.margin].filter((each) => each !== null);
  if (margin === null) return margins.some((each) => each < 0) ? "fails" : "unknown";
  if (margin >= 0) return margin >= SAFE_MARGIN ? "works" : "marginal";
  return margins.some((each) => each >= 0) ? "one-way" : "fails";
}

function describePair(pair: SitePair): object {
  const { out, back, margin } = pair;
  return { status: statusOf(pair), margin, out, back };
}

function loneLink({ result: plan, unit }: NetworkAnswer, { width, height }: ChartOptions) {
  const { sites, links } = plan;
  const hasProfile = sites.length === 2 && links[0].azimuth !== null;
  if (!hasProfile) return undefined;
  const inFull = links.map(({ from, to }) => plan.linkBetween(from, to));
  const [{ sight }] = inFull;
  const chart = sectionChart(sight, { width, height, unit, heading: "", captions: [] });
  return { chart, plot: chartPlot(chart, sight.points), ways: inFull.map((link) => explainLink(link, unit)) };
}
