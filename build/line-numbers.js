// Takes the source positions out of a Go program's function table.

/** The table's header in Go 1.20 and later, for a 64-bit target. */
const signature = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);

/** The offsets of fields in the runtime's record of a function. */
const field = { stackSizes: 16, files: 20, lines: 24, tableCount: 28, startLine: 36, tables: 44 };

/**
 * Go keeps a file and a line for every instruction, only to print them in a stack trace, and has no
 * flag against it. They are a twelfth of the gzipped module. A trace still names the functions.
 * @param {Buffer} memory a part of the initial memory, which is changed in place
 * @returns {boolean} whether it holds the table
 */
export function dropLineNumbers(memory) {
  const header = memory.indexOf(signature);
  if (header < 0) return false;
  const word = (/** @type {number} */ index) => Number(memory.readBigUInt64LE(header + 8 + 8 * index));
  const [functions, list] = [word(0), header + word(7)];
  const tables = memory.subarray(header + word(6), list);

  // Functions share equal tables, so those that stay are copied rather than the others erased.
  const kept = Buffer.alloc(tables.length);
  for (let i = 0; i < functions; i++) {
    const record = list + memory.readUInt32LE(list + 8 * i + 4);
    const needed = [field.stackSizes];
    for (let n = 0; n < memory.readUInt32LE(record + field.tableCount); n++)
      needed.push(field.tables + 4 * n);
    for (const start of needed.map((offset) => memory.readUInt32LE(record + offset))) {
      if (start > 0) tables.copy(kept, start, start, endOfTable(tables, start));
    }
    for (const offset of [field.files, field.lines, field.startLine])
      memory.writeUInt32LE(0, record + offset);
  }
  kept.copy(tables);
  return true;
}

/**
 * A table is pairs of variable-length integers, up to a later pair that would start with 0.
 * @param {Buffer} tables
 * @param {number} start
 */
function endOfTable(tables, start) {
  let at = start;
  do {
    for (let integers = 0; integers < 2; at++) if (tables.readUInt8(at) < 128) integers++;
  } while (tables.readUInt8(at) !== 0);
  return at;
}
