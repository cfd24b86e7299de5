/** One task at a time, with its progress and its error, and the elements that show them. */

import { messageOf, type Progress, WthetaError } from "../../../worker/src/page.js";
import { Job } from "../engine/queue.js";

/** An element that shows an analysis. */
export interface Watcher extends Element {
  requestUpdate(): void;
  /** Whether a form is shown, which needs to know the catalogue's columns. */
  readonly hasForm: boolean;
}

/** The milliseconds between two drawings of the progress. Each takes time from the workers. */
const progressStep = 100;

export class Activity {
  /** False until one of its elements is seen or clicked. Until then nothing is loaded. */
  awake = false;
  /** Set while work goes on. */
  progress?: Progress;
  error?: WthetaError;
  /** Set where the reader's own step led to `error`. `option` is the one that it set, if that must be the cause. */
  step?: { option?: string };
  /** Whether the last task was cancelled. */
  cancelled = false;
  /** What the reader should know, though it stops nothing. */
  notice?: string;

  protected readonly watchers = new Set<Watcher>();
  /** Whether a change of settings runs by itself. New files wait for a click. */
  protected live = false;

  readonly #owner: EventTarget;
  #job?: Job;
  #suspended = false;
  #due?: ReturnType<typeof setTimeout>;
  #repeat?: () => Promise<void>;

  /** The owner sends the events. */
  constructor(owner: EventTarget) {
    this.#owner = owner;
  }

  unwatch(watcher: Watcher): void {
    this.watchers.delete(watcher);
  }

  wake(): void {
    if (this.awake) return;
    this.awake = true;
    this.redraw();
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

  cancel(): void {
    this.live = false;
    this.cancelled = true;
    this.#stop();
    this.redraw();
  }

  notify(notice?: string): void {
    this.notice = notice;
    this.redraw();
  }

  fail(thrown: unknown, step?: Activity["step"]): void {
    this.#stop();
    this.step = step;
    this.error = asError(thrown);
    this.announce("wtheta-error", this.error);
  }

  /** Replaces whatever is going on by a task, and shows the task's error if it has one. */
  protected async perform(task: (job: Job) => Promise<void>, step?: Activity["step"]): Promise<void> {
    this.#stop();
    const job = new Job(() => [...this.watchers].some(isOnScreen));
    if (!job.isVisible()) job.giveWay = () => void this.repeat();
    const { live } = this;
    this.#job = job;
    this.#repeat = () => {
      this.live = live;
      return this.perform(task, step);
    };
    this.error = undefined;
    this.cancelled = this.#suspended = false;
    this.progress = { stage: "reading", fraction: 0 };
    this.redraw();
    try {
      await task(job);
    } catch (thrown) {
      if (!job.signal.aborted) this.fail(thrown, step);
    }
    if (!job.signal.aborted) this.#stop();
    this.redraw();
  }

  /** Stops the task, and forgets it and how it ended. */
  protected forget(): void {
    this.#stop();
    this.error = this.#repeat = undefined;
    this.cancelled = false;
  }

  protected redraw(): void {
    for (const watcher of this.watchers) watcher.requestUpdate();
  }

  protected announce(type: `wtheta-${"result" | "progress" | "error"}`, detail: unknown): void {
    // To begin again would announce the result twice.
    if (type === "wtheta-result" && this.#job?.giveWay) this.#job.giveWay = () => {};
    if (type === "wtheta-progress") this.#redrawSoon();
    else this.redraw();
    this.#owner.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #redrawSoon(): void {
    this.#due ??= setTimeout(() => {
      this.#due = undefined;
      if (this.progress) this.redraw();
    }, progressStep);
  }

  #stop(): void {
    this.#job?.end();
    this.progress = undefined;
  }
}

function isOnScreen(element: Element): boolean {
  const { top, bottom, width } = element.getBoundingClientRect();
  return width > 0 && bottom > 0 && top < innerHeight;
}

export function asError(thrown: unknown): WthetaError {
  return thrown instanceof WthetaError ? thrown : new WthetaError("internal", messageOf(thrown));
}
