import { gunzipSync } from "fflate";

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function gunzip(_name: string, bytes: Uint8Array, _limit: number): Uint8Array {
  return gunzipSync(bytes);
}
