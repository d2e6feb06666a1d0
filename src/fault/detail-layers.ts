// Each link may add details. Merging them all for every link would take quadratic time, so a link only lays its own
// over those below it, and the layers are merged when someone needs the record.

import { setField } from "../internal/set-field.js";

/** The details of several links, the outermost on top. */
export interface DetailLayers {
  readonly top: object;
  readonly below: DetailLayers | undefined;
  /** How many details there are in all the layers, which is what a merge costs. */
  readonly count: number;
}

/** The layers with one more on top. */
export function addLayer(below: DetailLayers | undefined, top: object | undefined): DetailLayers | undefined {
  return top ? { top, below, count: (below?.count ?? 0) + Object.keys(top).length } : below;
}

/** A new record of all the details. A higher layer wins. */
export function mergeLayers<T = unknown>(layers: DetailLayers | undefined): Record<string, T> {
  const records: Record<PropertyKey, T>[] = [];
  for (let layer = layers; layer; layer = layer.below) records.push(layer.top as Record<PropertyKey, T>);
  const merged = { ...records.pop() };
  for (const record of records.reverse()) {
    for (const key of Reflect.ownKeys(record)) setField(merged, key, record[key], true);
  }
  return merged;
}
