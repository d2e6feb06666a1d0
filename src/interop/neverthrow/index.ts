export { fromNeverthrow, toNeverthrow } from "./convert.js";
