/** What is analysed: a catalogue, and where it came from. */

import type { Catalog, MockOptions, Options, Scenario } from "../../worker/src/types.js";
import type { Job } from "./engine.js";

/** Fields small enough to be generated and analysed while the page appears. */
export const exampleGalaxies: Record<Scenario, number> = {
  toy: 15_000,
  optimistic: 40_000,
  pessimistic: 40_000,
};

export const scenarios = Object.keys(exampleGalaxies) as Scenario[];

/** With its scenario, all that decides a generated catalogue. */
export type Field = Pick<MockOptions, "galaxies" | "seed">;

export interface Source {
  catalog: Catalog;
  /** Set where the catalogue was generated. */
  scenario?: Scenario;
  field?: Field;
  /** Set where the reader brought it, and not the page's author. */
  dropped?: boolean;
  /** Set where the reader chose this example. */
  chosen?: boolean;
  /** The options that it comes with. */
  defaults: Options;
}

export async function generate(scenario: Scenario, given: Field, job: Job): Promise<Source> {
  const { mock, examples } = await job.engine();
  const field = { ...given, galaxies: given.galaxies ?? exampleGalaxies[scenario] };
  const catalog = await mock(scenario, { ...field, signal: job.signal });
  return { catalog, scenario, field, defaults: examples[scenario] };
}
