/** All the state of one analysis. Forms change it and views draw it, in any number of elements. */

import {
  type Catalog,
  type Comparison,
  type ErrorCode,
  type Inspection,
  ignore,
  isComparison,
  type Options,
  type Progress,
  type Result,
  type Scenario,
  type Warning,
} from "../../../worker/src/page.js";
import { loadEngine } from "../engine/engine.js";
import { type Job, until } from "../engine/queue.js";
import type { Keeper } from "../store/keeper.js";
import { Activity, asError, type Watcher } from "./activity.js";
import { type Display, firstDisplay } from "./display.js";
import { hasFile, isWithin, merged, only, pathsOf, portable, readOptions, sideFilesOf } from "./options.js";
import type { Offer, Origin, Refusal, SideInspection, Snapshot } from "./parts.js";
import { resultIn } from "./result-file.js";
import type { Samples } from "./samples.js";
import { generate, type MockSettings, type Source } from "./source.js";

/** The faults in opening a file that no setting can cure. */
const incurable: ErrorCode[] = ["unreadable-file", "engine-unavailable", "worker-died"];

export class Analysis extends Activity {
  /** Whether a source that the page's author named has yet to replace `source`. */
  opening = false;
  /** Whether its workers are known to have started. */
  hasWorkers = false;
  source?: Source;
  options: Options = {};
  /** By their options' paths. While there are any, nothing runs: the result would not be of what the form shows. */
  refusals: ReadonlyMap<string, Refusal> = new Map();
  /** The columns of the catalogue and of the files joined to it. */
  inspection?: Inspection;
  /** The columns of randoms and joined files, each taken alone. */
  sideInspections: ReadonlyMap<Catalog, SideInspection> = new Map();
  result?: Result;
  /** Unset for a result that was made elsewhere. */
  origin?: Origin;
  /** Whether the inputs have changed since `result` was made. */
  stale = false;
  display: Display = firstDisplay;
  /** Whether the options are no longer those that the source was opened with. */
  edited = false;
  /** Whether the redshift edges are our proposal, which follows the redshift column. */
  proposing = false;
  /** Set where the reader brought a result or a comparison in place of a catalogue. */
  resultFile?: { name: string };
  /** They belong to `source`, or else to `resultFile`, and go with it. */
  samples: Samples = {};
  /** The options of the examples' fields. */
  field: MockSettings = {};
  /** Whether the page opens links to settings. */
  linkable = false;
  offered?: Offer;
  /** The options whose files the analysis behind a link had, and this one lacks as yet. */
  missing?: readonly string[];
  /** Set where it is saved as it changes. */
  keeper?: Keeper;

  #hasForm = false;
  /** Whether `inspection` reflects the present options. */
  #inspected = false;

  /** Keeps an element up to date. Call it again when the element's form comes or goes. */
  watch(watcher: Watcher): void {
    this.watchers.add(watcher);
    const hadForm = this.#hasForm;
    this.#hasForm = [...this.watchers].some(({ hasForm }) => hasForm);
    if (!hadForm && this.#hasForm && this.source && !this.#inspected && !this.progress && !this.error)
      void this.perform((job) => this.#inspect(job));
  }

  /** Generates a scenario's field and analyses it. */
  openExample(scenario: Scenario, getOptions?: () => Promise<Options>): Promise<void> {
    this.opening = true;
    return this.perform(async (job) => {
      const [options = {}, engine] = await Promise.all([getOptions?.(), loadEngine()]);
      job.signal.throwIfAborted();
      // All workers start while the field is generated. The task that needs them reports any failure.
      engine.preload({ workers: options.workers }).then(() => this.#noteWorkers(), ignore);
      const source = await generate(scenario, this.field, job);
      await this.#openAndRun({ ...source, chosen: !getOptions }, options, job);
    });
  }

  /** Takes up a saved or linked analysis, if `find` has one. */
  restore(find: (job: Job) => Promise<Snapshot | undefined>): Promise<void> {
    return this.perform(async (job) => {
      const found = await find(job);
      job.signal.throwIfAborted();
      if (!found) return;
      const { source, options, result, state, ...rest } = found;
      this.#adopt(source, options);
      Object.assign(this, rest, { stale: state !== "fresh" });
      this.#setResult(result, source && { source, options: state === "fresh" ? options : undefined });
      this.live = state !== "waiting";
      this.redraw();
      if (result) this.announce("wtheta-result", result);
      await (state === "due" ? this.#catchUp(job) : this.#inspect(job));
    });
  }

  /** Analyses a catalogue at once, as the command would. `known` is its source, if it is the present one. */
  open(getFiles: () => Promise<[Catalog, Options]>, known?: Source): Promise<void> {
    this.opening = !known;
    return this.perform(async (job) => {
      const [[catalog, options]] = await Promise.all([getFiles(), loadEngine()]);
      await this.#openAndRun(known ?? { catalog, defaults: {} }, options, job);
    });
  }

  /** Shows a saved result once it has come, in place of any catalogue. */
  openResult(getResult: (signal: AbortSignal) => Promise<Result>): Promise<void> {
    this.opening = true;
    return this.perform(async ({ signal }) => {
      const result = await getResult(signal);
      signal.throwIfAborted();
      this.#adoptResult(result);
    });
  }

  /** Reads the user's file and waits for a click. One that cannot be read replaces nothing. */
  openFile(file: File): Promise<void> {
    return this.perform(
      async (job) => {
        const { signal } = job;
        const result = await resultIn(file);
        signal.throwIfAborted();
        if (result) {
          const named = { name: file.name };
          return isComparison(result)
            ? this.#adoptComparison(result, named)
            : this.#adoptResult(result, named);
        }
        const { readCatalog } = await job.engine();
        const [offered, missing] = this.offered ? [this.offered.options, this.missing] : [];
        const adopt = () => {
          const kept = this.source?.dropped ? portable(this.options) : {};
          const options = offered ?? merged(kept, this.proposing ? { zEdges: undefined } : {});
          this.#adopt({ catalog: file, dropped: true, defaults: {} }, options);
          this.missing = missing;
          this.proposing = !options.zEdges;
          this.#setResult(undefined);
        };
        try {
          const inspection = await readCatalog(file, { ...only(readOptions, offered ?? {}), signal });
          signal.throwIfAborted();
          adopt();
          this.#learn(inspection);
        } catch (thrown) {
          // Another table or unit may cure the other faults, and the form needs the file for that.
          if (!signal.aborted && !incurable.includes(asError(thrown).code)) adopt();
          throw thrown;
        }
      },
      { option: "catalog" },
    );
  }

  /** Reads randoms or a file to join, sets the options that follow from its columns, and waits for a click. */
  addSideFile(
    option: keyof Options,
    file: Catalog,
    changesFor: (inspection: Inspection) => Options,
    table?: number,
  ): Promise<void> {
    return this.perform(
      async (job) => {
        const inspection = await (await job.engine()).readCatalog(file, { table, signal: job.signal });
        job.signal.throwIfAborted();
        this.#learnSide(file, { ...inspection, asked: table });
        this.live = false;
        this.#apply(changesFor(inspection));
        await this.#catchUp(job);
      },
      { option },
    );
  }

  addMask(file: File): Promise<void> {
    this.live = false;
    return this.change({ footprint: file, randoms: undefined, randomsTable: undefined });
  }

  /** Sets some options; `undefined` restores a default. */
  change(changes: Options): Promise<void> {
    // Only a change to options that had worked is known to be the cause of a fault.
    const [cause] = this.stale && this.live ? [] : pathsOf(changes);
    this.#apply(changes);
    if (!this.live && this.#inspected && !this.error) return Promise.resolve();
    return this.perform((job) => this.#catchUp(job), { option: cause });
  }

  /** Keeps text that is no value of an option, until that option is set. */
  refuse(option: string, refusal: Refusal): void {
    this.refusals = new Map([...this.refusals, [option, refusal]]);
    this.redraw();
  }

  /** Returns every control with refused text to its option's value. */
  discardRefused(): void {
    this.refusals = new Map();
    if (this.stale) void this.change({});
    this.redraw();
  }

  waiveMissing(): void {
    this.missing = undefined;
    this.redraw();
  }

  get #runs(): boolean {
    return this.live && this.refusals.size === 0;
  }

  /** Analyses the catalogue now, and from then on after every change. */
  run(changes: Options = {}): Promise<void> {
    this.live = true;
    this.recallRefusals();
    return this.change(changes);
  }

  /** Has the form bring any refused text into view again, and returns whether there is some. */
  recallRefusals(): boolean {
    this.refusals = new Map([...this.refusals].map(([option, refusal]) => [option, { ...refusal }]));
    this.redraw();
    return this.refusals.size > 0;
  }

  /** Shows a result made elsewhere, in place of any catalogue. */
  showResult(result: Result | undefined): void {
    this.forget();
    this.#adopt(undefined, {});
    this.#setResult(result);
    this.redraw();
  }

  /** Keeps what was made from a catalogue, unless another has taken its place meanwhile. */
  keepSamples(source: Source, made: Samples): void {
    if (source !== this.source) return;
    this.samples = { ...this.samples, ...made };
    this.redraw();
  }

  show(changes: Partial<Display>): void {
    this.display = { ...this.display, ...changes };
    this.redraw();
  }

  /** Those of some warnings that do not stand on the page already. */
  unheard(warnings: Warning[]): Warning[] {
    return warnings.filter(
      ({ message }) =>
        message !== this.error?.message && !this.result?.warnings.some((other) => other.message === message),
    );
  }

  protected override redraw(): void {
    this.keeper?.follow();
    super.redraw();
  }

  #noteWorkers(): void {
    this.hasWorkers = true;
    this.redraw();
  }

  #adopt(source: Source | undefined, options: Options): void {
    if (source?.catalog !== this.source?.catalog) this.inspection = undefined;
    if (!source || source !== this.source) this.samples = {};
    this.source = source;
    this.options = options;
    this.sideInspections = new Map();
    this.offered?.taken();
    this.refusals = new Map();
    this.resultFile = this.offered = this.missing = undefined;
    this.opening = this.stale = this.edited = this.live = this.proposing = this.#inspected = false;
  }

  #setResult(result: Result | undefined, origin?: Origin): void {
    this.result = result;
    this.origin = result && origin;
  }

  #adoptResult(result: Result, file?: { name: string }): void {
    this.#adopt(undefined, {});
    this.#setResult(result);
    this.resultFile = file;
    this.announce("wtheta-result", result);
  }

  #adoptComparison(outcome: Comparison, file: { name: string }): void {
    this.#adopt(undefined, {});
    this.#setResult(undefined);
    this.resultFile = file;
    this.samples = { comparison: { outcome } };
  }

  #openAndRun(source: Source, options: Options, job: Job): Promise<void> {
    job.signal.throwIfAborted();
    // Randoms would take the place of a footprint that was asked for.
    const defaults = merged(source.defaults, options.footprint ? { randoms: undefined } : {});
    this.#adopt(source, merged(defaults, options));
    this.live = this.stale = true;
    return this.#catchUp(job);
  }

  /** Brings the inspection, and a live result, up to date with the options. */
  async #catchUp(job: Job): Promise<void> {
    if (this.proposing) await this.#inspect(job);
    try {
      if (this.#runs) await this.#analyze(job);
    } finally {
      // After the curves, which must not wait; and after a fault too, which the form may cure.
      if (!job.signal.aborted) await this.#inspect(job);
    }
  }

  #apply(changes: Options): void {
    this.opening = this.cancelled = false;
    this.edited ||= Object.keys(changes).length > 0;
    if ("zEdges" in changes) this.proposing = false;
    if (readOptions.some((name) => name in changes)) this.#inspected = false;
    this.options = merged(this.options, changes);
    this.missing &&= this.missing.filter((option) => !hasFile(this.options, option));
    const changed = pathsOf(changes);
    this.refusals = new Map(
      [...this.refusals].filter(([option]) => !changed.some((path) => isWithin(option, path))),
    );
    this.stale = true;
    this.redraw();
  }

  async #inspect(job: Job): Promise<void> {
    const { signal } = job;
    if (!this.source || this.#inspected || !this.#hasForm) return;
    const { readCatalog } = await job.engine();
    // These come first, since the cure for a join that fails is among their columns.
    for (const { file, table } of sideFilesOf(this.options)) {
      const known = this.sideInspections.get(file);
      if (known && known.asked === table) continue;
      const own = await readCatalog(file, { table, signal });
      signal.throwIfAborted();
      this.#learnSide(file, { ...own, asked: table });
    }
    const inspection = await readCatalog(this.source.catalog, { ...only(readOptions, this.options), signal });
    signal.throwIfAborted();
    this.#learn(inspection);
  }

  #learnSide(file: Catalog, inspection: SideInspection): void {
    this.sideInspections = new Map([...this.sideInspections, [file, inspection]]);
  }

  #learn(inspection: Inspection): void {
    this.inspection = inspection;
    this.#inspected = true;
    const zEdges = this.options.columns?.prob ? undefined : inspection.zEdges;
    if (this.proposing && String(zEdges) !== String(this.options.zEdges))
      this.options = merged(this.options, { zEdges });
    this.redraw();
  }

  async #analyze(job: Job): Promise<void> {
    const { signal } = job;
    const { source, options } = this;
    if (!source) return;
    const onProgress = until(signal, (progress: Progress) => {
      this.progress = progress;
      this.announce("wtheta-progress", progress);
    });
    const { analyze } = await job.engine();
    const countCache = this.keeper?.countCache;
    const result = await analyze(source.catalog, { countCache, ...options, signal, onProgress });
    signal.throwIfAborted();
    this.#setResult(result, { source, options });
    this.stale = false;
    this.announce("wtheta-result", result);
  }
}
