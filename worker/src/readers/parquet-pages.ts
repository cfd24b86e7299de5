/** hyparquet trusts the headers of pages: a damaged one can make it loop for ever, or ask for gigabytes. */

import type { ColumnMetaData } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";

/** Throws unless the pages of a column chunk lie within it and add up to what the footer says. */
export function checkPages(bytes: Uint8Array, chunk: ColumnMetaData): void {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const { buffer, byteOffset, length } = bytes.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = { view: new DataView(buffer, byteOffset, length), offset: 0 };
  const within = (count: number | undefined, most: number | bigint): number => {
    if (count !== undefined && Number.isInteger(count) && count >= 0 && count <= most) return count;
    throw new Error("the header of a page claims more than its column holds");
  };
  for (let left = Number(chunk.num_values); left > 0; ) {
    const page = parquetHeader(reader);
    const packed = within(page.compressed_page_size, length - reader.offset);
    const unpacked = within(page.uncompressed_page_size, 2 ** 30);
    const second = page.data_page_header_v2;
    if (second) {
      within(second.definition_levels_byte_length + second.repetition_levels_byte_length, packed);
      within(second.num_nulls, second.num_values);
    }
    if (page.type === "DICTIONARY_PAGE") within(page.dictionary_page_header?.num_values, 8 * unpacked);
    else left -= within((second ?? page.data_page_header)?.num_values, left);
    reader.offset += packed;
  }
}
