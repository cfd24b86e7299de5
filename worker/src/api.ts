/** The public functions, over one pool. browser.ts and node.ts each give it a host. */

import { WthetaError } from "./error.js";
import type { Host } from "./hosts/host.js";
import { file, oneOf } from "./kinds.js";
import { analyzeSchema, configureSchema, mockSchema, readSchema } from "./options.js";
import { Counting } from "./pool/counting.js";
import { checkAborted, type Lead, Pool } from "./pool/pool.js";
import { progressReporter } from "./progress.js";
import type { Tables } from "./protocol.js";
import type { Inspection, Result } from "./result.js";
import { check } from "./schema.js";
import type { Catalog, Configuration, Mock, MockOptions, Options, ReadOptions, Scenario } from "./types.js";

export interface Api {
  /** Measures a catalogue's correlations, and corrects them for contamination. */
  analyze(catalog: Catalog, options?: Options): Promise<Result>;
  /** Lists a catalogue's columns, and what each would be taken for. */
  readCatalog(catalog: Catalog, options?: ReadOptions): Promise<Inspection>;
  /** Generates a field like those of the paper's experiments. */
  mock(scenario: Scenario, options?: MockOptions): Promise<Mock>;
  /** Says where the engine's files are, and what it may use. */
  configure(configuration: Configuration): void;
  /** Ends the workers once they are idle, and frees their memory. The next call starts them anew. */
  release(): Promise<void>;
}

const scenarioSchema = { scenario: { kind: oneOf("toy", "optimistic", "pessimistic") } };

export function createApi(host: Host): Api {
  const pool = new Pool(host);
  return {
    async analyze(catalog, given = {}) {
      const options = check(analyzeSchema, given);
      const { signal, workers = 0 } = options;
      const report = progressReporter(options);
      const job = async (lead: Lead) => {
        const { call } = lead.member;
        report("reading");
        await call("read", await openTables(lead, catalog, options), settingsOf(options), pool.memory);
        checkAborted(signal);
        const counting = new Counting(pool.crew(workers), pool.forest, report, options);
        try {
          report("footprint");
          await counting.add(await call("survey"));
          checkAborted(signal);
          report("classes");
          await counting.add(await call("classify"));
          await counting.finish();
        } finally {
          await counting.stop();
        }
        report("estimating");
        const result: Result = JSON.parse(await call("finish"));
        report("estimating", 1);
        return withTables(result, options);
      };
      return pool.run(signal, job, workers);
    },

    async readCatalog(catalog, given = {}) {
      const options = check(readSchema, given);
      return pool.run(options.signal, async (lead) =>
        lead.member.call("inspect", await openTables(lead, catalog, options), settingsOf(options)),
      );
    },

    async mock(scenario, given = {}) {
      check(scenarioSchema, { scenario: scenario ?? "" });
      const { signal, depth, ...options } = check(mockSchema, given);
      const structures = depth === "bin" ? { fillBins: true } : { depth };
      return pool.run(signal, (lead) => lead.member.call("mock", { ...options, ...structures, scenario }));
    },

    configure: (configuration) => pool.configure(check(configureSchema, configuration)),
    release: () => pool.release(),
  };
}

const isFootprintWord = (footprint: unknown) => footprint === "auto" || footprint === "box";

async function openTables({ tables }: Lead, catalog: Catalog, options: Options): Promise<Tables> {
  const { randoms, footprint, join = [], signal } = options;
  const open = (source: Catalog, role: string, which?: string | number) => {
    checkAborted(signal);
    if (!file.accept(source)) throw new WthetaError("bad-option", `${role} must be ${file.expects}.`);
    return tables.open(source, role, which?.toString(), signal);
  };
  const opened: Tables = { catalog: await open(catalog, "The catalogue", options.table), joined: [] };
  for (const { file, table } of join) {
    opened.joined.push(await open(file, `Joined table ${opened.joined.length + 1}`, table));
  }
  if (randoms) opened.randoms = await open(randoms, "The random catalogue");
  if (footprint && !isFootprintWord(footprint)) opened.mask = await open(footprint, "The mask");
  return opened;
}

/** The options that Go reads: all but the files and the callbacks. */
function settingsOf({
  randoms,
  footprint,
  join,
  signal,
  onProgress,
  countCache,
  ...settings
}: Options): object {
  return {
    ...settings,
    footprint: isFootprintWord(footprint) ? footprint : undefined,
    join: join?.map(({ file, ...match }) => match),
  };
}

/** Go gets tables that are already chosen, so the choice joins its settings here. */
function withTables(result: Result, { table, join = [] }: Options): Result {
  if (table !== undefined) result.settings.table = table;
  for (const [i, { table }] of join.entries()) {
    if (table !== undefined) Object.assign(result.settings.join?.[i] ?? {}, { table });
  }
  return result;
}
