export { type FaultFields, type FaultlineMatchers, matchers } from "./matchers.js";
