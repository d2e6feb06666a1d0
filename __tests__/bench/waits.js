import { BATCH, REFUSALS } from "./refusals-work.js";
import { here, median, printTable, ratioText, runNode } from "./support.js";
import { WAITS } from "./waits-work.js";

const STARTS = 7;

/** Our time for a row, and the other side's. */
function timesOf(title) {
  const time = (side) => runNode(here("waits-measure.js"), title, side);
  const pairs = Array.from({ length: STARTS }, () => [time("ours"), time("theirs")]);
  return [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
}

export function waits() {
  const rows = Object.entries(WAITS).map(([title, { against }]) => {
    const [ours, theirs] = timesOf(title);
    return [title, ours.toFixed(0), against, ratioText(ours / theirs)];
  });
  printTable("Where users wait, in a fresh process", ["Work", "ms", "Against", "Ratio"], rows);
}

export function refusals() {
  const rows = Object.keys(REFUSALS).map((title) => {
    const [ours, theirs] = timesOf(title);
    return [title, (ours / BATCH).toFixed(1), (theirs / BATCH).toFixed(1), ratioText(ours / theirs)];
  });
  printTable("Refusing a request, in a warm server", ["Body", "ms", "zod alone", "Ratio"], rows);
}
