/** The engine's files, as a page and its workers find them. */

/** Each file, or its address, by name. */
export type Files = Record<string, Blob | string>;

/** `assets` is a folder's address, or the files. */
export function fileOf(assets: string | Files, name: string): Blob | string {
  const file = typeof assets === "string" ? assets + name : assets[name];
  if (!file) throw new Error(`${name} is not among the assets`);
  return file;
}
