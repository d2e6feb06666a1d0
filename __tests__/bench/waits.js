import { here, median, printTable, ratioText, runNode } from "./support.js";
import { WAITS } from "./waits-work.js";

const STARTS = 7;

export function waits() {
  const rows = Object.entries(WAITS).map(([title, { against }]) => {
    const time = (side) => runNode(here("waits-measure.js"), title, side);
    const pairs = Array.from({ length: STARTS }, () => [time("ours"), time("theirs")]);
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    return [title, ours.toFixed(0), against, ratioText(ours / theirs)];
  });
  printTable("Where users wait, in a fresh process", ["Work", "ms", "Against", "Ratio"], rows);
}
