/** The package's entry in a browser, and its types everywhere. Importing it starts nothing. */

import { type Api, createApi } from "./api.js";
import { browserHost } from "./hosts/browser.js";

export * from "./public.js";

const api = createApi(browserHost);
export const analyze: Api["analyze"] = api.analyze;
export const readCatalog: Api["readCatalog"] = api.readCatalog;
export const mock: Api["mock"] = api.mock;
export const experiment: Api["experiment"] = api.experiment;
export const weights: Api["weights"] = api.weights;
export const patches: Api["patches"] = api.patches;
export const decontaminate: Api["decontaminate"] = api.decontaminate;
export const openStore: Api["openStore"] = api.openStore;
export const configure: Api["configure"] = api.configure;
export const release: Api["release"] = api.release;
