import type { CSSResult } from "lit";
import type { Result, Warning } from "../../../worker/src/result.js";
import type { Display } from "../display.js";

/** All that a view may draw from. */
export interface Scene {
  result: Result;
  display: Display;
  /** In CSS pixels. */
  width: number;
  show(changes: Partial<Display>): void;
}

export interface View {
  title: string;
  /** The topics of the warnings that stand beside it. */
  about: Warning["about"][];
  styles: CSSResult[];
  /** Whether a result holds what it draws. Unset, every result does. */
  suits?(result: Result): boolean;
  draw(scene: Scene): unknown;
}
