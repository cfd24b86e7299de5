/** JSON in printable ASCII, for formats that hold nothing else. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${hexOf(unit, 4)}`);
}

export function hexOf(character: string, digits: number): string {
  return (character.codePointAt(0) as number).toString(16).padStart(digits, "0");
}
