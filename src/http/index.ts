export { fromRequest, type NodeRequest, type RequestOptions } from "./from-request.js";
export { fromResponse, type HttpDetails, type ResponseOptions } from "./from-response.js";
export { type HttpError, toHttpError } from "./to-http-error.js";
export { toResponse } from "./to-response.js";
