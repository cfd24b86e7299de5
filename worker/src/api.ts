/** The public functions, over one pool. browser.ts and node.ts each give it a host. */

import { compared, parseSamples } from "./comparison.js";
import { checkAborted, ignore, WthetaError } from "./error.js";
import type { Experiment } from "./experiment.js";
import type { Api } from "./functions.js";
import type { Host } from "./hosts/host.js";
import { file } from "./kinds.js";
import {
  analyzeSchema,
  compareSchema,
  configureSchema,
  crossSchema,
  cutOptions,
  experimentSchema,
  filesOf,
  isFootprintWord,
  measuredSchema,
  measuredSlicesSchema,
  mockSchema,
  readSchema,
  scenarios,
  weightsSchema,
} from "./options.js";
import { finishJob } from "./pool/job.js";
import { type Lead, Pool } from "./pool/pool.js";
import { progressReporter, type Reporter } from "./progress.js";
import type { Calls, Tables } from "./protocol.js";
import type { Result } from "./result.js";
import { check } from "./schema.js";
import { storeOpener } from "./store/index.js";
import type { Catalog, Measured, MeasuredSlices, MockOptions, Options, Scenario } from "./types.js";

/** More randoms than the memory has room for at this size wait until Go has judged the whole analysis. */
const bytesPerRandom = 200;

export function createApi(host: Host): Api {
  const pool = new Pool(host);

  /** The arguments of a call that reads a catalogue as an analysis does. */
  async function analysisOf(lead: Lead, catalog: Catalog, options: Options) {
    const tables = await openTables(lead, catalog, options);
    checkAborted(options.signal);
    return [tables, settingsOf(options), pool.memory] as const;
  }

  /** A second worker reads the randoms, while the lead reads the objects and sorts them. */
  async function openRandoms({ tables }: Lead, options: Options) {
    if (!options.randoms && options.randomsTable !== undefined) {
      const message =
        "The randoms' table is chosen, but there are no randoms. Give their file, which may be the catalogue's.";
      throw new WthetaError("bad-option", message, "randomsTable");
    }
    if (!options.randoms) return undefined;
    return tables.openRandoms(
      checked(options.randoms, randomsRole),
      randomsRole,
      String(options.randomsTable ?? ""),
      {
        reader: pool.secondReader(options.workers ?? 0),
        options: settingsOf(options),
        mostRows: pool.memory / bytesPerRandom,
        signal: options.signal,
      },
    );
  }

  function withoutCounting<Name extends "weights" | "slices" | "patches">(
    name: Name,
    catalog: Catalog,
    options: Options,
  ) {
    const job = async (lead: Lead) =>
      lead.member.call(name, ...((await analysisOf(lead, catalog, options)) as Parameters<Calls[Name]>));
    return pool.run(job, { signal: options.signal });
  }

  async function weights(catalog: Catalog, given: Options & { slices?: boolean } = {}) {
    const { slices, ...options } = check(weightsSchema, given);
    if (options.power === undefined && !options.columns?.classWeights) options.weighting ??= "direct";
    return withoutCounting(slices ? "slices" : "weights", catalog, options);
  }

  async function decontaminate(given: Measured | MeasuredSlices) {
    const ofSlices = Boolean((given as MeasuredSlices | undefined)?.slices);
    const measured = check(ofSlices ? measuredSlicesSchema : measuredSchema, given);
    return pool.run(async (lead) => lead.member.call(ofSlices ? "resolve" : "decontaminate", measured));
  }

  /** Opens the files of an analysis. The function that it returns runs it, on all the objects or on some. */
  async function openAnalysis(lead: Lead, catalog: Catalog, options: Options) {
    const opening = openRandoms(lead, options);
    opening.catch(ignore);
    const [tables, settings, memory] = await analysisOf(lead, catalog, { ...options, randoms: undefined });
    const randoms = await opening;
    return async (report: Reporter, subset = options.subset) => {
      const begun = lead.member.call(
        "analyze",
        { ...tables, randoms: randoms?.id },
        { ...settings, subset },
        memory,
      );
      const result: Result = JSON.parse(await finishJob(pool, begun, report, options, randoms?.read));
      report("estimating", 1);
      return withTables(result, options);
    };
  }

  const counting = <T>({ signal, workers = 0 }: Options, job: (lead: Lead) => Promise<T>) =>
    pool.run(job, { signal, workers });

  return {
    async analyze(catalog, given = {}) {
      const options = check(analyzeSchema, given);
      const report = progressReporter(options);
      return counting(options, async (lead) => {
        report("reading");
        return (await openAnalysis(lead, catalog, options))(report);
      });
    },

    async compare(catalog, given) {
      const { sample, ...options } = check(compareSchema, given ?? {});
      const samples = parseSamples(sample);
      return counting(options, async (lead) => {
        const run = await openAnalysis(lead, catalog, options);
        return compared(samples, (filter, i) =>
          run(progressReporter(options, i + 1, samples.length), filter),
        );
      });
    },

    async cross(first, second, given = {}) {
      const { table2, randoms2, footprint2, ra2, dec2, z2, weight2, where2, sameWithin, ...options } = check(
        crossSchema,
        given,
      );
      const report = progressReporter(options);
      return counting(options, async (lead) => {
        report("reading");
        const { within, exclude, signal } = options;
        const files = { table: table2, randoms: randoms2, footprint: footprint2, within, exclude, signal };
        const own = {
          footprint2: isFootprintWord(footprint2) ? footprint2 : undefined,
          ra2,
          dec2,
          z2,
          weight2,
          where2,
          sameWithin,
        };
        const ofFirst = await analysisOf(lead, first, options);
        const begun = lead.member.call(
          "cross",
          ...ofFirst,
          await openTables(lead, second, files, "The second catalogue"),
          own,
        );
        const result: Result = JSON.parse(await finishJob(pool, begun, report, options));
        report("estimating", 1);
        if (result.second && table2 !== undefined) result.second.settings.table2 = table2;
        return withTables(result, options);
      });
    },

    async readCatalog(catalog, given = {}) {
      const options = check(readSchema, given);
      const job = async (lead: Lead) =>
        lead.member.call("inspect", await openTables(lead, catalog, options), settingsOf(options));
      return pool.run(job, { signal: options.signal });
    },

    async mock(scenario, given = {}) {
      const { signal, ...options } = check(mockSchema, given);
      const field = fieldOf(scenario, options);
      return pool.run((lead) => lead.member.call("mock", field), { signal });
    },

    async experiment(scenario, given = {}) {
      const { signal, workers = 0, onProgress, onField, ...options } = check(experimentSchema, given);
      const plan = fieldOf(scenario, options);
      const job = async (lead: Lead) => {
        const { call } = lead.member;
        const fields = await call("experiment", plan);
        for (let field = 1; ; field++) {
          const report = progressReporter({ onProgress, signal }, field, fields);
          report("reading");
          const begun = call("nextField", pool.memory);
          const summary: Experiment = JSON.parse(await finishJob(pool, begun, report, { signal, workers }));
          checkAborted(signal);
          report("estimating", 1);
          onField?.(summary);
          if (field === fields) return summary;
          await pool.giveWay();
          checkAborted(signal);
        }
      };
      return pool.run(job, { signal, workers, turn: "long" });
    },

    weights: weights as Api["weights"],
    patches: async (catalog, given = {}) => withoutCounting("patches", catalog, check(analyzeSchema, given)),
    decontaminate: decontaminate as Api["decontaminate"],

    openStore: storeOpener(host, () => pool.engine()),
    configure: (configuration) => pool.configure(check(configureSchema, configuration)),
    preload: async (given = {}) => pool.preload(check({ workers: configureSchema.workers }, given).workers),
    release: () => pool.release(),
  };
}

/** A generated field's options as Go reads them, where structures that fill a bin are a switch. */
function fieldOf(scenario: Scenario, { depth, ...options }: MockOptions): object {
  check({ scenario: { kind: scenarios } }, { scenario: scenario ?? "" });
  return { ...options, ...(depth === "bin" ? { fillBins: true } : { depth }), scenario };
}

/** Refuses what cannot be a file. */
function checked(source: Catalog, role: string): Catalog {
  if (!file.accept(source)) throw new WthetaError("bad-option", `${role} must be ${file.expects}.`);
  // A browser would send such text to the server, as an address.
  if (typeof source === "string" && /[\r\n]/.test(source.trim()) && !source.startsWith("data:")) {
    throw new WthetaError(
      "bad-option",
      `${role} is text of several lines, not an address. Give it as new Blob([text]).`,
    );
  }
  return source;
}

const randomsRole = "The random catalogue";

async function openTables(
  { tables }: Lead,
  catalog: Catalog,
  options: Options,
  name = "The catalogue",
): Promise<Tables> {
  const { randoms, footprint, join = [], signal } = options;
  const open = (source: Catalog, role: string, which?: string | number, isMask = false) => {
    checkAborted(signal);
    return tables.open(checked(source, role), role, which?.toString(), signal, isMask);
  };
  const opened: Tables = { catalog: await open(catalog, name, options.table), joined: [] };
  for (const { file, table } of join) {
    opened.joined.push(await open(file, `Joined table ${opened.joined.length + 1}`, table));
  }
  for (const own of filesOf(options.classRandoms)) {
    opened.classRandoms ??= [];
    opened.classRandoms.push(await open(own, `The randoms of class ${opened.classRandoms.length + 1}`));
  }
  if (randoms) opened.randoms = await open(randoms, randomsRole, options.randomsTable);
  if (footprint && !isFootprintWord(footprint))
    opened.mask = await open(footprint, "The mask", undefined, true);
  for (const option of cutOptions) {
    const ids: number[] = [];
    for (const mask of filesOf(options[option])) {
      ids.push(await open(mask, `Mask ${ids.length + 1} of ${option}`, undefined, true));
    }
    opened[option] = ids;
  }
  return opened;
}

/** The options that Go reads: all but the files and the callbacks. */
function settingsOf({
  randoms,
  classRandoms,
  footprint,
  within,
  exclude,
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
function withTables(result: Result, { table, randomsTable, join = [] }: Options): Result {
  if (randomsTable !== undefined) result.settings.randomsTable = randomsTable;
  if (table !== undefined) result.settings.table = table;
  for (const [i, { table }] of join.entries()) {
    if (table !== undefined) Object.assign(result.settings.join?.[i] ?? {}, { table });
  }
  return result;
}
