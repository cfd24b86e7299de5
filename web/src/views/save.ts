import { csvLines } from "../../../worker/src/formats/csv.js";
import { saveFile } from "../save.js";

/** Hands the browser a table as a CSV file. */
export function saveColumns(download: string, columns: Parameters<typeof csvLines>[0]): void {
  // Millions of lines would take far more memory as strings than as blobs.
  const parts: Blob[] = [];
  const lines: string[] = [];
  for (const line of csvLines(columns)) {
    if (lines.push(line) === 10_000) parts.push(new Blob([lines.splice(0).join("")]));
  }
  saveFile(download, new Blob([...parts, lines.join("")], { type: "text/csv" }));
}
