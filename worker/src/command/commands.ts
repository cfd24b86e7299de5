/** What `wtheta` can do. A new command is one entry. */

import { csvLines, formatCsv } from "../formats/csv.js";
import { analyze, mock, readCatalog } from "../node.js";
import { analyzeSchema, mockSchema, readSchema } from "../options.js";
import type { Inspection, Result } from "../result.js";
import type { Schema } from "../schema.js";
import type { Mock, Options, Scenario } from "../types.js";
import { inspectionTable, resultTable } from "./report.js";
import { note, progressLine, warn } from "./terminal.js";

export type Output = string | Uint8Array | Iterable<string>;

export interface Command<Value = unknown> {
  /** The word that follows its name. */
  subject: string;
  summary: string;
  schema: Schema;
  run(subject: string, options: Options): Promise<Value>;
  /** The first is the default, unless the output file's extension names another. */
  formats: Record<string, (value: Value) => Output | Promise<Output>>;
}

const command = <Value>(definition: Command<Value>) => definition as Command;
const json = (value: unknown) => `${JSON.stringify(value)}\n`;

export const commands: Record<string, Command> = {
  analyze: command<Result>({
    subject: "FILE",
    summary: "measure w(θ) and correct it for contamination",
    schema: analyzeSchema,
    async run(file, options) {
      const result = await progressLine((onProgress) => analyze(file, { ...options, onProgress }));
      const used = Object.entries(result.settings.columns ?? {}).filter(([, name]) => name !== "none");
      note(`Columns: ${used.map(([role, name]) => `${role} = ${name}`).join(", ")}`);
      for (const { file, by, rows, matched } of result.diagnostics?.joins ?? []) {
        note(`Joined ${file} by ${by}: ${matched} matches, from its ${rows} rows`);
      }
      warn(result.warnings);
      return result;
    },
    formats: { table: resultTable, json, csv: formatCsv },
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
};
