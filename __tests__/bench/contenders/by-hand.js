import { parse } from "yaml";
import { createLog, JSON_TEXT, mixedChains, stepsFor, YAML_TEXT } from "../inputs.js";

const ok = (value) => ({ ok: true, value });
const err = (error) => ({ ok: false, error });
const { a, b, c, d, asyncA, asyncB, asyncC, asyncD } = stepsFor(ok, err);
const chains = mixedChains(ok, err);

function steps(n) {
  let result = a(n);
  if (result.ok) result = b(result.value);
  if (result.ok) result = c(result.value);
  if (result.ok) result = d(result.value);
  return result;
}
export const sync = (n) => valueOf(steps(n));
export const promise = (n) => Promise.resolve(n).then(steps, err);
export async function async(n) {
  let result = await asyncA(n);
  if (result.ok) result = await asyncB(result.value);
  if (result.ok) result = await asyncC(result.value);
  if (result.ok) result = await asyncD(result.value);
  return result;
}
export function mixed(n) {
  let result = ok(n);
  for (const step of chains[n % 10]) if (result.ok) result = step(result.value);
  return result.ok ? result.value : 0;
}

function find(n) {
  throw Object.assign(new Error("not found"), { details: { id: n } });
}
function load(n) {
  try {
    find(n);
  } catch (cause) {
    throw new Error("cannot load", { cause });
  }
}
function start(n) {
  try {
    load(n);
  } catch (cause) {
    throw new Error("cannot start", { cause });
  }
}
export function context(n) {
  try {
    start(n);
  } catch (error) {
    return error.cause.cause.details.id;
  }
}
const log = createLog();
export function logged(n) {
  try {
    start(n);
  } catch (error) {
    return log(error);
  }
}
export function cheap(n) {
  try {
    throw Object.assign(new Error("not found"), { details: { id: n } });
  } catch (error) {
    return error.details.id;
  }
}
export const yaml = () => parse(YAML_TEXT).length;
export const json = () => JSON.parse(JSON_TEXT).length;

export const valueOf = (result) => (result.ok ? result.value : 0);
export const keepOk = ok;
export const keepError = (n) => Object.assign(new Error("not found"), { id: n });
