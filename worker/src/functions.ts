/** The public functions' types. They stand apart from api.ts, whose own types need Comlink and the DOM. */

import type { Experiment } from "./experiment.js";
import type {
  Comparison,
  Decontaminated,
  Inspection,
  ObjectSlices,
  ObjectWeights,
  Patches,
  Resolved,
  Result,
} from "./result.js";
import type { Store, StoreOptions } from "./store/types.js";
import type {
  Catalog,
  CompareOptions,
  Configuration,
  CrossOptions,
  ExperimentOptions,
  Measured,
  MeasuredSlices,
  Mock,
  MockOptions,
  Options,
  ReadOptions,
  Scenario,
} from "./types.js";

export interface Api {
  /** Measures a catalogue's correlations, and corrects them for contamination. */
  analyze(catalog: Catalog, options?: Options): Promise<Result>;
  /**
   * Analyses several samples of one catalogue on one footprint, with one set of patches and one count of the
   * randoms. A sample that fails has an error in place of its result. It rejects only if all fail.
   */
  compare(catalog: Catalog, options: CompareOptions): Promise<Comparison>;
  /** Correlates two catalogues. The first may have classes, and the second is the result's last class. */
  cross(first: Catalog, second: Catalog, options?: CrossOptions): Promise<Result>;
  /** Lists a catalogue's columns, and what each would be taken for. */
  readCatalog(catalog: Catalog, options?: ReadOptions): Promise<Inspection>;
  /** Generates a field like those of the paper's experiments. */
  mock(scenario: Scenario, options?: MockOptions): Promise<Mock>;
  /**
   * Analyses several generated fields, as the paper does, and compares each estimate with Truth.
   * Other calls run between its fields.
   */
  experiment(scenario: Scenario, options?: ExperimentOptions): Promise<Experiment>;
  /** Returns Resolved's slices, for another program to count. It takes an analysis's options. */
  weights(catalog: Catalog, options: Options & { slices: true }): Promise<ObjectSlices>;
  /** Returns weights with which any pair counter gives decontaminated correlations. It takes an analysis's options. */
  weights(catalog: Catalog, options?: Options & { slices?: false }): Promise<ObjectWeights>;
  /** Returns the objects and randoms of an analysis, each with its sky patch. */
  patches(catalog: Catalog, options?: Options): Promise<Patches>;
  /** Makes Resolved from the correlations of its slices, which were measured elsewhere. */
  decontaminate(measured: MeasuredSlices): Promise<Resolved>;
  /** Corrects correlations, and their covariance, that were measured elsewhere. */
  decontaminate(measured: Measured): Promise<Decontaminated>;
  /**
   * Opens the analyses that are saved in this browser. Each name is a store of its own. Nothing is
   * loaded or stored until its first call.
   */
  openStore(name?: string, options?: StoreOptions): Store;
  /** Says where the engine's files are, and what it may use. */
  configure(configuration: Configuration): void;
  /** Starts the workers now, so that a later call need not wait for them. It settles when the first is ready. */
  preload(options?: Pick<Configuration, "workers">): Promise<void>;
  /** Ends the workers once they are idle, and frees their memory. The next call starts them anew. */
  release(): Promise<void>;
}
