export { parseYaml, parseYamlAll, type ParseYamlOptions } from "./parse.js";
