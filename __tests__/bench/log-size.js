// The size of pino's line for a failed read under some layers, with no set-up.
import { wrap } from "faultline";
import { readFile } from "node:fs/promises";
import pino from "pino";
import { printTable, ratioText } from "./support.js";

async function withContext(layers) {
  const result = layers === 1 ? wrap(() => readFile("missing.json")) : withContext(layers - 1);
  return (await result).context(`layer ${layers} failed`);
}

async function withCauses(layers) {
  try {
    await (layers === 1 ? readFile("missing.json") : withCauses(layers - 1));
  } catch (cause) {
    throw new Error(`layer ${layers} failed`, { cause });
  }
}

function bytesLogged(error) {
  let line = "";
  pino({}, { write: (text) => (line += text) }).error(error);
  return Buffer.byteLength(line);
}

export async function logSize() {
  const rows = [];
  for (const layers of [1, 3, 10]) {
    const ours = bytesLogged((await withContext(layers)).error);
    const theirs = bytesLogged(await withCauses(layers).catch((thrown) => thrown));
    rows.push([String(layers), String(ours), String(theirs), ratioText(ours / theirs)]);
  }
  printTable("Bytes in pino's line", ["Layers", "faultline", "Native causes", "Ratio"], rows);
}
