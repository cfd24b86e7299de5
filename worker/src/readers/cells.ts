/** Turns JavaScript's values into the numbers and strings of a table, by the rules of core/table. */

import { WthetaError } from "../error.js";

const decimal = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const infinite = /^[+-]?inf(inity)?$/i;
const missing = /^([+-]?nan|null|none|na|n\/a|-{1,3}|)$/i;

/** A cell as a number: NaN for a null, and undefined for anything that is no number. */
export function toNumber(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  if (cell === null || cell === undefined) return Number.NaN;
  if (typeof cell === "bigint" || typeof cell === "boolean") return Number(cell);
  if (typeof cell !== "string") return undefined;
  const text = cell.trim();
  if (decimal.test(text)) return Number(text.replace(/d/i, "e"));
  if (infinite.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return missing.test(text) ? Number.NaN : undefined;
}

/** A cell as text, with integers exact and "" for a null. */
export function toText(cell: unknown): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return "";
  if (cell instanceof Date) return cell.toJSON() ?? "";
  if (typeof cell === "boolean") return cell ? "1" : "0";
  if (typeof cell === "number" && Number.isInteger(cell) && Math.abs(cell) < 2 ** 63) {
    return Number.isSafeInteger(cell) ? String(cell) : String(BigInt(cell));
  }
  return String(cell).trim();
}

/** Where a run of cells comes from, for messages. */
export interface Origin {
  file: string;
  column: string;
  width: number;
}

/** Copies cells into `out`, from the place `start`. */
export function copyNumbers(cells: ArrayLike<unknown>, out: Float64Array, start: number, from: Origin): void {
  if (ArrayBuffer.isView(cells) && typeof cells[0] === "number") {
    out.set(cells as ArrayLike<number>, start);
    return;
  }
  for (let i = 0; i < cells.length; i++) {
    const value = toNumber(cells[i]);
    if (value === undefined) {
      const row = Math.floor((start + i) / from.width) + 1;
      throw new WthetaError(
        "bad-value",
        `${from.file}, row ${row}: ${quote(String(cells[i]))} in column ${quote(from.column)} is not a number. Correct it, or write NaN if the value is missing.`,
      );
    }
    out[start + i] = value;
  }
}

/** Shows a piece of a file in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
