/** What `wtheta` can do. A new command is one entry. */

import { readFile } from "node:fs/promises";
import { messageOf, WthetaError } from "../error.js";
import type { Experiment } from "../experiment.js";
import { csvLines, formatCsv } from "../formats/csv.js";
import { formatEcsv, formatSacc } from "../formats/index.js";
import { estimateLabels } from "../formats/rows.js";
import { oneOf } from "../kinds.js";
import { analyze, decontaminate, experiment, mock, patches, readCatalog, weights } from "../node.js";
import { analyzeSchema, experimentSchema, mockSchema, readSchema } from "../options.js";
import type { Decontaminated, Estimates, Inspection, Result } from "../result.js";
import type { Schema } from "../schema.js";
import type { Mock, Options, Scenario } from "../types.js";
import { experimentTable, inspectionTable, resultTable } from "./report.js";
import { note, progressLine, warn } from "./terminal.js";

type Columns = Record<string, Float64Array>;

export type Output = string | Uint8Array | Iterable<string>;

/** Options that only say what to write. */
export interface Choices {
  estimate?: keyof Estimates;
}

export interface Command<Value = unknown> {
  /** The word that follows its name. */
  subject: string;
  summary: string;
  schema: Schema;
  run(subject: string, options: Options & Choices, format: string): Promise<Value>;
  /** The first is the default, unless the output file's extension names another. */
  formats: Record<string, (value: Value, choices: Choices) => Output | Promise<Output>>;
}

const command = <Value>(definition: Command<Value>) => definition as Command;
const json = (value: unknown) => `${JSON.stringify(value)}\n`;

async function readJson<T>(path: string): Promise<T> {
  try {
    return JSON.parse(await readFile(path, "utf8"));
  } catch (thrown) {
    const cure =
      "Give a JSON file with w, and fractions or probabilities. Write null, not NaN, for a missing value.";
    throw new WthetaError("unreadable-file", `${path} could not be read (${messageOf(thrown)}). ${cure}`);
  }
}

export const commands: Record<string, Command> = {
  analyze: command<Result>({
    subject: "FILE",
    summary: "measure w(θ) and correct it for contamination",
    schema: {
      ...analyzeSchema,
      estimate: {
        kind: oneOf(...Object.keys(estimateLabels)),
        help: "the one that SACC holds (decontaminated)",
      },
    },
    async run(file, { estimate, ...options }, format) {
      const run = (more: Options) =>
        progressLine((onProgress) => analyze(file, { ...more, ...options, onProgress }));
      // SACC takes the full covariance, unless that is too large.
      const result = await run({ covariance: format === "sacc" }).catch((error: WthetaError) => {
        if (format !== "sacc" || error.code !== "over-limit") throw error;
        return run({});
      });
      const used = Object.entries(result.settings.columns ?? {}).filter(([, name]) => name !== "none");
      note(`Columns: ${used.map(([role, name]) => `${role} = ${name}`).join(", ")}`);
      for (const { file, by, rows, matched } of result.diagnostics?.joins ?? []) {
        note(`Joined ${file} by ${by}: ${matched} matches, from its ${rows} rows`);
      }
      const recommended = result.recommendation?.estimate;
      if (format === "sacc" && !estimate && recommended) {
        note(`The file holds Decontaminated. For the recommended estimate, add --estimate ${recommended}`);
      }
      warn(result.warnings);
      return result;
    },
    formats: {
      table: resultTable,
      json,
      csv: formatCsv,
      ecsv: formatEcsv,
      sacc: (result, { estimate }) => formatSacc(result, estimate),
    },
  }),

  inspect: command<Inspection>({
    subject: "FILE",
    summary: "list a file's columns, and what each is taken for",
    schema: readSchema,
    async run(file, options) {
      const inspection = await readCatalog(file, options);
      warn(inspection.warnings);
      return inspection;
    },
    formats: { table: inspectionTable, json },
  }),

  mock: command<Mock>({
    subject: "toy|optimistic|pessimistic",
    summary: "generate a field like those of the paper's experiments",
    schema: mockSchema,
    run: (scenario, options) => mock(scenario as Scenario, options),
    formats: { csv: csvLines },
  }),

  experiment: command<Experiment>({
    subject: "toy|optimistic|pessimistic",
    summary: "repeat one of the paper's experiments",
    schema: experimentSchema,
    run: (scenario, options) =>
      progressLine((onProgress) => experiment(scenario as Scenario, { ...options, onProgress })),
    formats: { table: experimentTable, json },
  }),

  weights: command<Columns>({
    subject: "FILE",
    summary: "write weights that make any pair counter decontaminate",
    schema: analyzeSchema,
    async run(file, options) {
      const { columns, classes, warnings } = await weights(file, options);
      note(`Weights: ${classes.map(({ name }, a) => `w${a + 1} = ${name}`).join(", ")}`);
      warn(warnings);
      return columns;
    },
    formats: { csv: csvLines },
  }),

  patches: command<Columns>({
    subject: "FILE",
    summary: "write the sky patch of each object, or of each random",
    schema: {
      of: { kind: oneOf("objects", "randoms"), help: "which points to write (objects)" },
      ...analyzeSchema,
    },
    async run(file, { of = "objects", ...options }: Options & { of?: "objects" | "randoms" }) {
      const found = await patches(file, options);
      warn(found.warnings);
      return found[of];
    },
    formats: { csv: csvLines },
  }),

  decontaminate: command<Decontaminated>({
    subject: "FILE.json",
    summary: "correct correlations that were measured elsewhere",
    schema: {},
    async run(file) {
      const found = await decontaminate(await readJson(file));
      warn(found.warnings);
      return found;
    },
    formats: { json },
  }),
};
