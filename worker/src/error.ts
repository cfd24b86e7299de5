import type { StoreErrorCode } from "./store/types.js";

/** The kinds of error. Programs may depend on these values. */
export type ErrorCode =
  | "unreadable-file"
  | "missing-column"
  | "ambiguous-column"
  | "bad-value"
  | "bad-option"
  | "bad-bins"
  | "empty-sample"
  | "over-limit"
  | "cancelled"
  | "engine-unavailable"
  | "worker-died"
  | StoreErrorCode
  | "internal";

/** The one class of error that wtheta throws. Its message gives the cause and the cure. */
export class WthetaError extends Error {
  override readonly name = "WthetaError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** What a thrown value says, whatever it is. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export const cancelled = () => new WthetaError("cancelled", "The run was cancelled.");

export function checkAborted(signal?: AbortSignal): void {
  if (signal?.aborted) throw cancelled();
}

/** Handles a failure that is reported elsewhere. */
export function ignore(): void {}
