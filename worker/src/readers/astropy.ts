/** Astropy keeps a table's units and masks beside the columns, alike in Parquet and HDF5. */

import type { ColumnSource } from "./assemble.js";

/** Gives columns the units in Astropy's YAML header, and makes null what a column NAME.mask marks. */
export function withAstropyHeader(columns: ColumnSource[], yaml: string): ColumnSource[] {
  const units = readUnits(yaml);
  const byName = new Map(columns.map((column) => [column.name, column]));
  return columns.map((column) => {
    const mask = byName.get(`${column.name}.mask`);
    return {
      ...column,
      unit: units.get(column.name) ?? column.unit,
      read: mask?.width === column.width ? masked(column, mask) : column.read,
    };
  });
}

/** Reads the list `datatype`. Astropy writes the name of each column first, and any unit next. */
function readUnits(yaml: string): Map<string, string> {
  const list = yaml.split(/^datatype:$/m)[1]?.split(/^\w/m)[0] ?? "";
  const inBraces = /^- \{name: ('(?:[^'\n]|'')*'|[^,\n]+),\s+unit: ('[^'\n]*'|[^,\n}]+)/gm;
  const onLines = /^- name: (.+)\n +unit: (.+)/gm;
  const entries = [...list.matchAll(inBraces), ...list.matchAll(onLines)];
  const unquote = (text = "") => (text.startsWith("'") ? text.slice(1, -1).replaceAll("''", "'") : text);
  return new Map(entries.map(([, name, unit]) => [unquote(name), unquote(unit)]));
}

function masked(column: ColumnSource, mask: ColumnSource): ColumnSource["read"] {
  return async (take) => {
    const hidden = new Set<number>();
    await mask.read((cells, start) => {
      for (let i = 0; i < cells.length; i++) if (cells[i]) hidden.add(start + i);
    });
    await column.read((cells, start) =>
      take(
        Array.from(cells, (cell, i) => (hidden.has(start + i) ? null : cell)),
        start,
      ),
    );
  };
}
