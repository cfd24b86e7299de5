/** Work that takes turns, in the order in which it came. */

/** A long job lets the short ones that wait behind it in. Nothing passes a barrier. */
export type Turn = "short" | "long" | "barrier";

interface Waiting {
  turn: Turn;
  /** Never rejects. */
  run(): Promise<void>;
}

export class Turns {
  #waiting: Waiting[] = [];
  #busy = false;

  /** Runs a job when those before it have ended. */
  take<T>(job: () => T | Promise<T>, turn: Turn = "short"): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ turn, run: () => Promise.resolve().then(job).then(resolve, reject) });
      void this.#runAll();
    });
  }

  /** For the running job: runs the short jobs that wait now. Later ones wait, so that it cannot starve. */
  async giveWay(): Promise<void> {
    const barrier = this.#waiting.findIndex(({ turn }) => turn === "barrier");
    const passing = this.#waiting.filter(({ turn }, i) => turn === "short" && (barrier < 0 || i < barrier));
    this.#waiting = this.#waiting.filter((one) => !passing.includes(one));
    for (const { run } of passing) await run();
  }

  async #runAll(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) await next.run();
    this.#busy = false;
  }
}
