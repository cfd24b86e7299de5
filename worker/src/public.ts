/** The part of the API that needs no host. */

export { type ErrorCode, WthetaError } from "./error.js";
export { examples } from "./examples.js";
export type * from "./experiment.js";
export * from "./formats/index.js";
export type * from "./result.js";
export type * from "./store/types.js";
export type * from "./types.js";
