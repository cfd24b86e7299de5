/** The package's entry in a browser. Importing it starts nothing. */

import { createApi } from "./api.js";
import { browserHost } from "./hosts/browser.js";

export * from "./public.js";
export const {
  analyze,
  compare,
  cross,
  readCatalog,
  mock,
  experiment,
  weights,
  patches,
  decontaminate,
  openStore,
  configure,
  preload,
  release,
} = createApi(browserHost);
