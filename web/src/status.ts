/** The line above the figures: what is going on or what was found, the downloads, and any error. */

import { html, nothing } from "lit";
import type { Result } from "../../worker/src/result.js";
import type { Progress } from "../../worker/src/types.js";
import type { Analysis } from "./analysis.js";
import { loadEngine } from "./engine.js";
import { counted, fileName } from "./words.js";

const stages: Record<Progress["stage"], string> = {
  reading: "Reading",
  footprint: "Finding the footprint",
  classes: "Assigning classes",
  trees: "Building trees",
  counting: "Counting pairs",
  estimating: "Estimating",
};

const downloads = [
  { label: "JSON", type: "application/json", write: async (result: Result) => `${JSON.stringify(result)}\n` },
  { label: "CSV", type: "text/csv", write: async (result: Result) => (await loadEngine()).formatCsv(result) },
];

/** A view that stands alone has no `summary`: its bar appears only for progress and errors. */
export function statusBar(analysis: Analysis, summary: boolean) {
  const { progress, result, error, cancelled } = analysis;
  const finished = summary && result && !progress;
  const repeatable = cancelled || error?.code === "worker-died";
  const idle = `${cancelled ? "Cancelled. " : ""}${summary ? state(analysis) : ""}`;
  return html`
    <div class="status ${summary || progress || cancelled ? "ruled" : ""}">
      <div class="status-line">
        <p role="status">${progress ? `${stages[progress.stage]}…` : idle}</p>
        ${
          progress || repeatable
            ? html`<button type="button" @click=${() => (progress ? analysis.cancel() : analysis.repeat())}>${progress ? "Cancel" : "Run again"}</button>`
            : nothing
        }
        ${finished ? html`<span class="actions">${warningCount(result)}${downloadButtons(analysis, result)}</span>` : nothing}
        ${progress ? html`<progress aria-label="Progress" .value=${progress.fraction}></progress>` : nothing}
      </div>
      ${error ? html`<p class="note error" role="alert" data-code=${error.code}>${error.message}</p>` : nothing}
    </div>`;
}

function state({ source, result, stale, error }: Analysis): string {
  if (!result)
    return source && !error ? "Check the columns and the bins, then press Analyse." : "No result yet.";
  if (stale) return "The figures are those of the last finished run, with its settings.";
  return [
    counted(result.galaxies, "object"),
    counted(result.randoms, "random"),
    result.settings.estimator === "natural" ? "natural estimator" : "Landy–Szalay",
    `${result.mode} counts`,
  ].join(" · ");
}

function warningCount({ warnings }: Result) {
  if (warnings.length === 0) return nothing;
  const goToFirst = ({ target }: Event) =>
    (target as Element).closest(".results")?.querySelector<HTMLElement>("section .warning")?.focus();
  return html`<button type="button" class="to-warnings" @click=${goToFirst}>
    ${counted(warnings.length, "warning")}</button>`;
}

function downloadButtons(analysis: Analysis, result: Result) {
  const { source } = analysis;
  const stem = source
    ? `${source.scenario ?? fileName(source.catalog).replace(/\..*/, "")}-wtheta`
    : "wtheta";
  return downloads.map(({ label, type, write }) => {
    const download = () =>
      write(result).then(
        (text) => save(new File([text], `${stem}.${label.toLowerCase()}`, { type })),
        (thrown) => analysis.fail(thrown),
      );
    return html`<button type="button" aria-label="Download ${label}" @click=${download}>↓ ${label}</button>`;
  });
}

function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  // Some browsers read the address only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
