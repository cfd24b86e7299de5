/** All the state of one <w-theta>. The form changes it, and the views draw it. */

import type { ReactiveController, ReactiveControllerHost } from "lit";
import { messageOf, WthetaError } from "../../worker/src/error.js";
import type { Inspection, Result } from "../../worker/src/result.js";
import type { Catalog, Join, Options, Progress, Scenario } from "../../worker/src/types.js";
import { type Display, firstDisplay } from "./display.js";
import { merged, only, portableOptions, readOptions } from "./options.js";

/** Loaded on first use, so that a saved result is shown without it. */
export const engine = () => import("../../worker/src/browser.js");

/** Fields small enough to be generated and analysed while the page appears. */
const exampleGalaxies: Record<Scenario, number> = { toy: 15_000, optimistic: 40_000, pessimistic: 40_000 };

export const scenarios = Object.keys(exampleGalaxies) as Scenario[];

export interface Source {
  catalog: Catalog;
  /** Set where the catalogue was generated. */
  scenario?: Scenario;
  /** The options that it comes with. */
  defaults: Options;
}

export interface Host extends ReactiveControllerHost, EventTarget {
  /** Whether a form is shown, which needs to know the catalogue's columns. */
  readonly hasForm: boolean;
}

export class Analysis implements ReactiveController {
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
  display: Display = firstDisplay;

  readonly #host: Host;
  #work?: AbortController;
  /** Whether a change of settings runs by itself. New files wait for a click. */
  #live = false;
  /** Whether the redshift edges are our proposal, which follows the redshift column. */
  #proposing = false;
  /** Whether `inspection` reflects the present options. */
  #inspected = false;
  #interrupted?: () => Promise<void>;
  #restart?: () => Promise<void>;

  constructor(host: Host) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    void this.#interrupted?.();
    this.#interrupted = undefined;
  }

  hostDisconnected(): void {
    if (this.progress) this.#interrupted = this.#restart;
    this.#stop();
  }

  /** Generates a scenario's field and analyses it. */
  openExample(scenario: Scenario, options: Options = {}): Promise<void> {
    return this.#perform(async (signal) => {
      const { mock, examples } = await engine();
      const catalog = await mock(scenario, { galaxies: exampleGalaxies[scenario], signal });
      signal.throwIfAborted();
      await this.#openAndRun({ catalog, scenario, defaults: examples[scenario] }, options, signal);
    });
  }

  /** Analyses a catalogue at once, as the command would. */
  open(source: Source, options: Options): Promise<void> {
    return this.#perform((signal) => this.#openAndRun(source, options, signal));
  }

  /** Reads the user's file and waits for a click. One that cannot be read replaces nothing. */
  openFile(file: File): Promise<void> {
    return this.#perform(async (signal) => {
      const { readCatalog } = await engine();
      const adopt = () => {
        const ownFile = this.source?.catalog instanceof File;
        const typedEdges = ownFile && !this.#proposing;
        const kept = ownFile ? only(portableOptions, this.options) : {};
        this.#adopt({ catalog: file, defaults: {} }, merged(kept, typedEdges ? {} : { zEdges: undefined }));
        this.#proposing = !this.options.zEdges;
        this.result = undefined;
      };
      try {
        const inspection = await readCatalog(file, { signal });
        signal.throwIfAborted();
        adopt();
        this.#learn(inspection);
      } catch (thrown) {
        // Another table or unit may cure the other faults, and the form needs the file for that.
        if (!signal.aborted && asError(thrown).code !== "unreadable-file") adopt();
        throw thrown;
      }
    });
  }

  addRandoms(file: File): Promise<void> {
    return this.#addSideFile(file, () => ({
      randoms: file,
      footprint: undefined,
      columns: { randomsRa: undefined, randomsDec: undefined },
    }));
  }

  addMask(file: File): Promise<void> {
    this.#live = false;
    return this.change({ footprint: file, randoms: undefined });
  }

  removeFootprintFile(): Promise<void> {
    const columns = { randomsRa: undefined, randomsDec: undefined };
    return this.change({ randoms: undefined, footprint: undefined, intersect: undefined, columns });
  }

  /** Proposes to match by row where the lengths agree, else by position, else by id. */
  addJoin(file: File): Promise<void> {
    return this.#addSideFile(file, ({ rows, roles }) => {
      const join: Join = { file };
      if (rows !== this.inspection?.rows) {
        if (roles.ra && roles.dec) join.matchRadius = 1;
        else join.id = "1=1";
      }
      return { join: [...(this.options.join ?? []), join] };
    });
  }

  /** Replaces a join or removes it. Removal renumbers the others, so roles in joined files are forgotten. */
  changeJoin(index: number, join?: Join): Promise<void> {
    const joins = this.options.join ?? [];
    if (join) return this.change({ join: joins.with(index, join) });
    const lost = Object.entries(this.options.columns ?? {}).filter(([, names]) =>
      /^join\d+:|,join\d+:/i.test(String(names)),
    );
    return this.change({
      join: joins.length > 1 ? joins.toSpliced(index, 1) : undefined,
      columns: Object.fromEntries(lost.map(([role]) => [role, undefined])),
    });
  }

  /** Sets some options; `undefined` restores a default. */
  change(changes: Options): Promise<void> {
    this.#apply(changes);
    if (!this.#live && this.#inspected) return Promise.resolve();
    return this.#perform((signal) => this.#catchUp(signal));
  }

  /** Analyses the catalogue now, and from then on after every change. */
  run(changes: Options = {}): Promise<void> {
    this.#live = true;
    return this.change(changes);
  }

  cancel(): void {
    this.#live = false;
    this.#stop();
    this.#host.requestUpdate();
  }

  /** Shows a result made elsewhere, in place of any catalogue. */
  showResult(result: Result | undefined): void {
    this.cancel();
    this.#adopt(undefined, {});
    this.result = result;
    this.error = undefined;
  }

  show(changes: Partial<Display>): void {
    this.display = { ...this.display, ...changes };
    this.#host.requestUpdate();
  }

  fail(thrown: unknown): void {
    this.#stop();
    this.error = asError(thrown);
    this.#announce("wtheta-error", this.error);
  }

  /** Replaces whatever is going on by a task, and shows the task's error if it has one. */
  async #perform(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#stop();
    this.#work = new AbortController();
    this.#restart = () => this.#perform(task);
    const { signal } = this.#work;
    this.error = undefined;
    this.progress = { stage: "reading", fraction: 0 };
    this.#host.requestUpdate();
    try {
      await task(signal);
    } catch (thrown) {
      if (!signal.aborted) this.fail(thrown);
    }
    if (!signal.aborted) this.progress = undefined;
    this.#host.requestUpdate();
  }

  #stop(): void {
    this.#work?.abort();
    this.progress = undefined;
  }

  #adopt(source: Source | undefined, options: Options): void {
    if (source?.catalog !== this.source?.catalog) this.inspection = undefined;
    this.source = source;
    this.options = options;
    this.sideInspections.clear();
    this.stale = this.#live = this.#proposing = this.#inspected = false;
  }

  #openAndRun(source: Source, options: Options, signal: AbortSignal): Promise<void> {
    this.#adopt(source, merged(source.defaults, options));
    this.#live = this.stale = true;
    return this.#catchUp(signal);
  }

  /** Brings the inspection, and a live result, up to date with the options. */
  async #catchUp(signal: AbortSignal): Promise<void> {
    if (this.#proposing) await this.#inspect(signal);
    try {
      if (this.#live) await this.#analyze(signal);
    } finally {
      // After the curves, which must not wait; and after a fault too, which the form may cure.
      if (!signal.aborted) await this.#inspect(signal);
    }
  }

  #addSideFile(file: File, changesFor: (inspection: Inspection) => Options): Promise<void> {
    return this.#perform(async (signal) => {
      const inspection = await (await engine()).readCatalog(file, { signal });
      signal.throwIfAborted();
      this.sideInspections.set(file, inspection);
      this.#live = false;
      this.#apply(changesFor(inspection));
      await this.#catchUp(signal);
    });
  }

  #apply(changes: Options): void {
    if ("zEdges" in changes) this.#proposing = false;
    if (readOptions.some((name) => name in changes)) this.#inspected = false;
    this.options = merged(this.options, changes);
    this.stale = true;
    this.#host.requestUpdate();
  }

  async #inspect(signal: AbortSignal): Promise<void> {
    if (!this.source || this.#inspected || !this.#host.hasForm) return;
    const { readCatalog } = await engine();
    const inspection = await readCatalog(this.source.catalog, { ...only(readOptions, this.options), signal });
    signal.throwIfAborted();
    this.#learn(inspection);
  }

  #learn(inspection: Inspection): void {
    this.inspection = inspection;
    this.#inspected = true;
    if (this.#proposing) {
      const zEdges = this.options.columns?.prob ? undefined : inspection.zEdges;
      this.options = merged(this.options, { zEdges });
    }
    this.#host.requestUpdate();
  }

  async #analyze(signal: AbortSignal): Promise<void> {
    if (!this.source) return;
    const onProgress = (progress: Progress) => {
      if (signal.aborted) return;
      this.progress = progress;
      this.#announce("wtheta-progress", progress);
    };
    const { analyze } = await engine();
    const result = await analyze(this.source.catalog, { ...this.options, signal, onProgress });
    signal.throwIfAborted();
    this.result = result;
    this.stale = false;
    this.#announce("wtheta-result", result);
  }

  #announce(type: string, detail: unknown): void {
    this.#host.requestUpdate();
    this.#host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

function asError(thrown: unknown): WthetaError {
  return thrown instanceof WthetaError ? thrown : new WthetaError("internal", messageOf(thrown));
}
