/** A table from a caller's own arrays. */

import { WthetaError } from "../error.js";
import type { ColumnArrays } from "../types.js";
import { type ColumnSource, present } from "./assemble.js";
import { quote, toNumber } from "./cells.js";
import type { ForeignTable } from "./foreign.js";

const example = "Give an object of columns, such as { ra: [10.1, 10.2], dec: [-3.4, -3.5] }.";

/** Columns are plain or typed arrays. A column of arrays, all of one length, is a vector column. */
export function fromArrays(columns: ColumnArrays): ForeignTable {
  if (typeof columns !== "object" || columns === null || isList(columns)) {
    throw new WthetaError("unreadable-file", `The catalogue is neither a file nor columns. ${example}`);
  }
  const entries: [string, unknown][] = Object.entries(columns);
  const [first] = entries;
  if (!first) throw new WthetaError("unreadable-file", `The catalogue has no columns. ${example}`);
  let rows: number | undefined;
  const sources = entries.map(([name, cells]) => {
    if (!isList(cells)) {
      throw new WthetaError("unreadable-file", `Column ${quote(name)} is not an array. ${example}`);
    }
    rows ??= cells.length;
    if (cells.length !== rows) {
      throw new WthetaError(
        "unreadable-file",
        `Column ${quote(name)} has ${cells.length} values, but ${quote(first[0])} has ${rows}. Give all columns one length.`,
      );
    }
    return describe(name, cells);
  });
  const table = { rows: rows ?? 0, columns: sources };
  return present(
    { name: "The catalogue", format: "arrays", size: Infinity, tables: [{ name: "", open: () => table }] },
    table,
  );
}

function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null || !("length" in value)) return false;
  return Number.isSafeInteger(value.length) && (value.length as number) >= 0;
}

function describe(name: string, cells: ArrayLike<unknown>): ColumnSource {
  const column: ColumnSource = {
    name,
    unit: "",
    ucd: "",
    kind: "number",
    width: 1,
    read: (take) => take(cells, 0),
  };
  if (ArrayBuffer.isView(cells)) return column;
  const refuse = (row: number, cause: string) =>
    new WthetaError("bad-value", `The catalogue, row ${row + 1}: column ${quote(name)} ${cause}`);

  let width: number | undefined;
  let vectors = false;
  let wordsOverNumbers = 0;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === null || cell === undefined) continue;
    const vector = isList(cell);
    if (!vector && (typeof cell === "object" || typeof cell === "function" || typeof cell === "symbol")) {
      throw refuse(row, "holds neither a number nor text. Correct it, or write NaN if the value is missing.");
    }
    const length = vector ? cell.length : 1;
    if (width === undefined) [width, vectors] = [length, vector];
    if (length !== width || vector !== vectors || length === 0) {
      throw refuse(
        row,
        "holds an empty array, or differs in length from the rows above. Give all rows one length.",
      );
    }
    const value = vector ? 0 : toNumber(cell);
    if (!Number.isNaN(value)) wordsOverNumbers += value === undefined ? 1 : -1;
  }
  if (!vectors || width === undefined) return { ...column, kind: wordsOverNumbers > 0 ? "text" : "number" };

  const blank = new Float64Array(width).fill(Number.NaN);
  return {
    ...column,
    width,
    read(take) {
      for (let row = 0; row < cells.length; row++)
        take((cells[row] ?? blank) as ArrayLike<unknown>, row * blank.length);
    },
  };
}
