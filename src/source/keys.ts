/** A Source carries the code that excerpts it, so a bundle that makes no Source leaves that code out. */
export const TAKE_EXCERPTS: unique symbol = /* @__PURE__ */ Symbol.for("faultline.excerpts");

/** The key of a Source's `Lines`, the same in every copy of the package. */
export const LINES: unique symbol = /* @__PURE__ */ Symbol.for("faultline.lines");
