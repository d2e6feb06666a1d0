export { fromResponse, type HttpDetails, type ResponseOptions } from "./from-response.js";
export { toResponse } from "./to-response.js";
