/** All the state of one analysis. Forms change it and views draw it, in any number of elements. */

import { type ErrorCode, messageOf, WthetaError } from "../../worker/src/error.js";
import type { Inspection, Result } from "../../worker/src/result.js";
import type { Catalog, Options, Progress, Scenario } from "../../worker/src/types.js";
import { type Display, firstDisplay } from "./display.js";
import { Job, loadEngine, until } from "./engine.js";
import { merged, only, portable, readOptions } from "./options.js";
import { resultIn } from "./saved.js";
import { type Field, generate, type Source } from "./source.js";
import type { Keeper } from "./store/keeper.js";

export { scenarios } from "./source.js";

/** The faults in opening a file that no setting can cure. */
const incurable: ErrorCode[] = ["unreadable-file", "engine-unavailable", "worker-died"];

/** An analysis as it was saved or linked. */
export interface Snapshot {
  source?: Source;
  options: Options;
  result?: Result;
  resultFile?: { name: string };
  /** "fresh" has its result; "due" runs at once; "waiting" runs on a click, and may have an older result. */
  state: "fresh" | "due" | "waiting";
  proposing?: boolean;
  edited?: boolean;
  offered?: Options;
  display?: Display;
}

/** An element that shows an analysis. */
export interface Watcher extends Element {
  requestUpdate(): void;
  /** Whether a form is shown, which needs to know the catalogue's columns. */
  readonly hasForm: boolean;
}

type Task = (job: Job) => Promise<void>;

export class Analysis {
  /** False until one of its elements is seen or clicked. Until then nothing is loaded. */
  awake = false;
  /** Whether a source that the page's author named has yet to replace `source`. */
  opening = false;
  source?: Source;
  options: Options = {};
  /** The columns of the catalogue and of the files joined to it. */
  inspection?: Inspection;
  /** The columns of randoms and joined files, each taken alone. */
  readonly sideInspections = new Map<Catalog, Inspection>();
  result?: Result;
  /** Whether the inputs have changed since `result` was made. */
  stale = false;
  error?: WthetaError;
  /** Set while work goes on. */
  progress?: Progress;
  /** Whether the last task was cancelled. */
  cancelled = false;
  display: Display = firstDisplay;
  /** What the reader should know, though it stops nothing. */
  notice?: string;
  /** Whether the options are no longer those that the source was opened with. */
  edited = false;
  /** Whether the redshift edges are our proposal, which follows the redshift column. */
  proposing = false;
  /** Set where the reader brought a result in place of a catalogue. */
  resultFile?: { name: string };
  /** The options of the examples' fields. */
  field: Field = {};
  /** Whether the page opens links to settings. */
  linkable = false;
  /** A link's options, which wait for the reader's catalogue. */
  offered?: Options;
  /** Set where it is saved as it changes. */
  keeper?: Keeper;

  readonly #owner: EventTarget;
  readonly #watchers = new Set<Watcher>();
  #hasForm = false;
  #job?: Job;
  /** Whether a change of settings runs by itself. New files wait for a click. */
  #live = false;
  /** Whether `inspection` reflects the present options. */
  #inspected = false;
  #suspended = false;
  #repeat?: () => Promise<void>;

  /** The owner sends the events. */
  constructor(owner: EventTarget) {
    this.#owner = owner;
  }

  /** Keeps an element up to date. Call it again when the element's form comes or goes. */
  watch(watcher: Watcher): void {
    this.#watchers.add(watcher);
    const hadForm = this.#hasForm;
    this.#hasForm = [...this.#watchers].some(({ hasForm }) => hasForm);
    if (!hadForm && this.#hasForm && this.source && !this.#inspected && !this.progress && !this.error)
      void this.#perform((job) => this.#inspect(job));
  }

  unwatch(watcher: Watcher): void {
    this.#watchers.delete(watcher);
  }

  wake(): void {
    if (this.awake) return;
    this.awake = true;
    this.#redraw();
  }

  /** Stops the work in hand, until `resume`. */
  suspend(): void {
    this.#suspended = this.progress !== undefined;
    this.#stop();
  }

  resume(): void {
    if (this.#suspended) void this.repeat();
  }

  /** Starts the last task anew. */
  async repeat(): Promise<void> {
    await this.#repeat?.();
  }

  /** Generates a scenario's field and analyses it. */
  openExample(scenario: Scenario, getOptions?: () => Promise<Options>): Promise<void> {
    this.opening = true;
    return this.#perform(async (job) => {
      const [options = {}] = await Promise.all([getOptions?.(), loadEngine()]);
      const source = await generate(scenario, this.field, job);
      await this.#openAndRun({ ...source, chosen: !getOptions }, options, job);
    });
  }

  /** Takes up a saved or linked analysis, if `find` has one. */
  restore(find: (job: Job) => Promise<Snapshot | undefined>): Promise<void> {
    return this.#perform(async (job) => {
      const found = await find(job);
      job.signal.throwIfAborted();
      if (!found) return;
      const { source, options, result, state, ...rest } = found;
      this.#adopt(source, options);
      Object.assign(this, rest, { result, stale: state !== "fresh" });
      this.#live = state !== "waiting";
      this.#redraw();
      if (result) this.#announce("wtheta-result", result);
      await (state === "due" ? this.#catchUp(job) : this.#inspect(job));
      for (const { file, table } of [{ file: options.randoms, table: undefined }, ...(options.join ?? [])]) {
        if (!file || !this.#hasForm) continue;
        const { readCatalog } = await job.engine();
        this.sideInspections.set(file, await readCatalog(file, { table, signal: job.signal }));
        // The form is drawn anew for a new inspection.
        this.inspection &&= { ...this.inspection };
      }
    });
  }

  /** Analyses a catalogue at once, as the command would. `known` is its source, if it is the present one. */
  open(getFiles: () => Promise<[Catalog, Options]>, known?: Source): Promise<void> {
    this.opening = !known;
    return this.#perform(async (job) => {
      const [[catalog, options]] = await Promise.all([getFiles(), loadEngine()]);
      await this.#openAndRun(known ?? { catalog, defaults: {} }, options, job);
    });
  }

  /** Shows a saved result once it has come, in place of any catalogue. */
  openResult(getResult: (signal: AbortSignal) => Promise<Result>): Promise<void> {
    this.opening = true;
    return this.#perform(async ({ signal }) => {
      const result = await getResult(signal);
      signal.throwIfAborted();
      this.#adoptResult(result);
    });
  }

  /** Reads the user's file and waits for a click. One that cannot be read replaces nothing. */
  openFile(file: File): Promise<void> {
    return this.#perform(async (job) => {
      const { signal } = job;
      const result = await resultIn(file);
      signal.throwIfAborted();
      if (result) return this.#adoptResult(result, { name: file.name });
      const { readCatalog } = await job.engine();
      const { offered } = this;
      const adopt = () => {
        const kept = this.source?.dropped ? portable(this.options) : {};
        const options = offered ?? merged(kept, this.proposing ? { zEdges: undefined } : {});
        this.#adopt({ catalog: file, dropped: true, defaults: {} }, options);
        this.proposing = !options.zEdges;
        this.result = undefined;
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
    });
  }

  /** Reads randoms or a file to join, sets the options that follow from its columns, and waits for a click. */
  addSideFile(file: File, changesFor: (inspection: Inspection) => Options): Promise<void> {
    return this.#perform(async (job) => {
      const inspection = await (await job.engine()).readCatalog(file, { signal: job.signal });
      job.signal.throwIfAborted();
      this.sideInspections.set(file, inspection);
      this.#live = false;
      this.#apply(changesFor(inspection));
      await this.#catchUp(job);
    });
  }

  addMask(file: File): Promise<void> {
    this.#live = false;
    return this.change({ footprint: file, randoms: undefined });
  }

  /** Sets some options; `undefined` restores a default. */
  change(changes: Options): Promise<void> {
    this.#apply(changes);
    if (!this.#live && this.#inspected) return Promise.resolve();
    return this.#perform((job) => this.#catchUp(job));
  }

  /** Analyses the catalogue now, and from then on after every change. */
  run(changes: Options = {}): Promise<void> {
    this.#live = true;
    return this.change(changes);
  }

  cancel(): void {
    this.#live = false;
    this.cancelled = true;
    this.#stop();
    this.#redraw();
  }

  /** Shows a result made elsewhere, in place of any catalogue. */
  showResult(result: Result | undefined): void {
    this.#stop();
    this.#adopt(undefined, {});
    this.result = result;
    this.error = this.#repeat = undefined;
    this.cancelled = false;
    this.#redraw();
  }

  show(changes: Partial<Display>): void {
    this.display = { ...this.display, ...changes };
    this.#redraw();
  }

  notify(notice?: string): void {
    this.notice = notice;
    this.#redraw();
  }

  fail(thrown: unknown): void {
    this.#stop();
    this.error = asError(thrown);
    this.#announce("wtheta-error", this.error);
  }

  /** Replaces whatever is going on by a task, and shows the task's error if it has one. */
  async #perform(task: Task): Promise<void> {
    this.#stop();
    const job = new Job(() => [...this.#watchers].some(isOnScreen));
    const live = this.#live;
    this.#job = job;
    this.#repeat = () => {
      this.#live = live;
      return this.#perform(task);
    };
    this.error = undefined;
    this.cancelled = this.#suspended = false;
    this.progress = { stage: "reading", fraction: 0 };
    this.#redraw();
    try {
      await task(job);
    } catch (thrown) {
      if (!job.signal.aborted) this.fail(thrown);
    }
    if (!job.signal.aborted) this.#stop();
    this.#redraw();
  }

  #stop(): void {
    this.#job?.end();
    this.progress = undefined;
  }

  #redraw(): void {
    this.keeper?.follow();
    for (const watcher of this.#watchers) watcher.requestUpdate();
  }

  #adopt(source: Source | undefined, options: Options): void {
    if (source?.catalog !== this.source?.catalog) this.inspection = undefined;
    this.source = source;
    this.options = options;
    this.sideInspections.clear();
    this.resultFile = this.offered = undefined;
    this.opening = this.stale = this.edited = this.#live = this.proposing = this.#inspected = false;
  }

  #adoptResult(result: Result, file?: { name: string }): void {
    this.#adopt(undefined, {});
    this.result = result;
    this.resultFile = file;
    this.#announce("wtheta-result", result);
  }

  #openAndRun(source: Source, options: Options, job: Job): Promise<void> {
    job.signal.throwIfAborted();
    // Randoms would take the place of a footprint that was asked for.
    const defaults = merged(source.defaults, options.footprint ? { randoms: undefined } : {});
    this.#adopt(source, merged(defaults, options));
    this.#live = this.stale = true;
    return this.#catchUp(job);
  }

  /** Brings the inspection, and a live result, up to date with the options. */
  async #catchUp(job: Job): Promise<void> {
    if (this.proposing) await this.#inspect(job);
    try {
      if (this.#live) await this.#analyze(job);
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
    this.stale = true;
    this.#redraw();
  }

  async #inspect(job: Job): Promise<void> {
    const { signal } = job;
    if (!this.source || this.#inspected || !this.#hasForm) return;
    const { readCatalog } = await job.engine();
    const inspection = await readCatalog(this.source.catalog, { ...only(readOptions, this.options), signal });
    signal.throwIfAborted();
    this.#learn(inspection);
  }

  #learn(inspection: Inspection): void {
    this.inspection = inspection;
    this.#inspected = true;
    const zEdges = this.options.columns?.prob ? undefined : inspection.zEdges;
    if (this.proposing && String(zEdges) !== String(this.options.zEdges))
      this.options = merged(this.options, { zEdges });
    this.#redraw();
  }

  async #analyze(job: Job): Promise<void> {
    const { signal } = job;
    if (!this.source) return;
    const onProgress = until(signal, (progress: Progress) => {
      this.progress = progress;
      this.#announce("wtheta-progress", progress);
    });
    const { analyze } = await job.engine();
    const countCache = this.keeper?.countCache;
    const result = await analyze(this.source.catalog, { countCache, ...this.options, signal, onProgress });
    signal.throwIfAborted();
    this.result = result;
    this.stale = false;
    this.#announce("wtheta-result", result);
  }

  #announce(type: string, detail: unknown): void {
    this.#redraw();
    this.#owner.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

function isOnScreen(element: Element): boolean {
  const { top, bottom, width } = element.getBoundingClientRect();
  return width > 0 && bottom > 0 && top < innerHeight;
}

function asError(thrown: unknown): WthetaError {
  return thrown instanceof WthetaError ? thrown : new WthetaError("internal", messageOf(thrown));
}
