export { parseJson, type ParseJsonOptions } from "./parse.js";
