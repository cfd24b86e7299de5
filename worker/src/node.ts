/** The package's entry under Node. Importing it starts nothing. */

import { createApi } from "./api.js";
import { nodeHost } from "./hosts/node.js";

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
} = createApi(nodeHost);
