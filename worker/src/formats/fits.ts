/** Writes FITS binary tables. All text must be printable ASCII, and a header's must fit one card. */

export type Header = Record<string, string | number | boolean>;

/** Text, whole numbers, numbers, or a vector of numbers in each row. */
export type FitsColumn = string[] | bigint[] | number[] | number[][];

export interface FitsTable {
  header: Header;
  columns: Record<string, FitsColumn>;
}

const blockBytes = 2880;
const encoder = new TextEncoder();

export function writeFits(primary: Header, tables: FitsTable[]): Uint8Array<ArrayBuffer> {
  const parts = [
    headerBytes({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true, ...primary }),
    ...tables.flatMap(tableBytes),
  ];
  const file = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  return file;
}

function tableBytes({ header, columns }: FitsTable): Uint8Array[] {
  const fields = Object.entries(columns).map(([name, cells]) => {
    const [first] = cells;
    if (typeof first === "string") {
      const bytes = (cells as string[]).reduce((most, { length }) => Math.max(most, length), 1);
      return { name, cells, bytes, form: `${bytes}A` };
    }
    const repeat = Array.isArray(first) ? first.length : 1;
    return { name, cells, bytes: 8 * repeat, form: repeat + (typeof first === "bigint" ? "K" : "D") };
  });
  const rows = fields[0]?.cells.length ?? 0;
  const rowBytes = fields.reduce((sum, { bytes }) => sum + bytes, 0);
  const data = new Uint8Array(inBlocks(rows * rowBytes));
  const view = new DataView(data.buffer);
  for (let row = 0, at = 0; row < rows; row++) {
    for (const { cells, bytes } of fields) {
      const cell = cells[row] ?? [];
      if (typeof cell === "string") data.set(encoder.encode(cell), at);
      else if (typeof cell === "bigint") view.setBigInt64(at, cell);
      else for (const [i, x] of [cell].flat().entries()) view.setFloat64(at + 8 * i, x);
      at += bytes;
    }
  }
  const layout: Header = {
    XTENSION: "BINTABLE",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: rowBytes,
    NAXIS2: rows,
    PCOUNT: 0,
    GCOUNT: 1,
    TFIELDS: fields.length,
  };
  for (const [i, { name, form }] of fields.entries()) {
    Object.assign(layout, { [`TTYPE${i + 1}`]: name, [`TFORM${i + 1}`]: form });
  }
  return [headerBytes({ ...layout, ...header }), data];
}

function headerBytes(header: Header): Uint8Array {
  const cards = Object.entries(header).map(([key, value]) => `${key.padEnd(8)}= ${cardValue(value)}`);
  const text = [...cards, "END"].map((card) => card.padEnd(80)).join("");
  return encoder.encode(text.padEnd(inBlocks(text.length)));
}

function cardValue(value: Header[string]): string {
  if (typeof value === "string") return `'${value.replaceAll("'", "''").padEnd(8)}'`;
  return (value === true ? "T" : value === false ? "F" : String(value)).padStart(20);
}

function inBlocks(bytes: number): number {
  return Math.ceil(bytes / blockBytes) * blockBytes;
}
