/** The form: a table of sections, in the order of the data's path. */

import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import type { Analysis } from "../state/analysis.js";
import { catalog } from "./catalog.js";
import { columns } from "./columns.js";
import { dropFile } from "./controls.js";
import { fits } from "./fits.js";
import { samples } from "./samples.js";
import { angles, classes, estimator, footprint } from "./settings.js";
import { formStyles } from "./styles.js";

export { revealFaults } from "../ui/reveal.js";
export { preview } from "./preview.js";

export const styles = [formStyles];

/** By the name that the `controls` attribute gives. All but the first need a catalogue. */
const sections = [
  { name: "catalog", title: "Catalogue", draw: catalog },
  { name: "columns", title: "Columns", draw: columns },
  { name: "classes", title: "Classes", draw: classes },
  { name: "footprint", title: "Footprint", draw: footprint },
  { name: "angles", title: "Angles", draw: angles },
  { name: "estimator", title: "Estimate", draw: estimator },
  { name: "fits", title: "Fits", draw: fits },
  { name: "samples", title: "Samples", draw: samples },
];

/** The named sections or, with no names, all of them. Without `withSettings`, only the catalogue's is drawn yet. */
export function form(analysis: Analysis, names: string[], withSettings: boolean) {
  const { source, options, inspection, sideInspections, result, stale, error, refusals, display } = analysis;
  return guard(
    [
      source,
      options,
      inspection,
      sideInspections,
      result,
      stale,
      error,
      refusals,
      analysis.samples,
      display.settingsOpen,
      names.join(),
      withSettings,
    ],
    () => {
      const unknown = names.find((name) => !sections.some((section) => section.name === name));
      if (unknown) {
        return html`<p class="note error" role="alert">
        There are no controls "${unknown}". Choose from ${sections.map(({ name }) => name).join(", ")}.</p>`;
      }
      const drawn = (wanted: typeof sections) =>
        wanted
          .filter(({ name }) => names.length === 0 || names.includes(name))
          .map(
            ({ title, draw }) =>
              html`<fieldset><legend>${title}</legend><div class="fields">${draw(analysis)}</div></fieldset>`,
          );
      const submit = (event: Event) => {
        event.preventDefault();
        void analysis.run();
        if (analysis.refusals.size === 0) showResults(event.target as Element);
      };
      // On a narrow page an example's settings would push its curves out of sight.
      const foldable = names.length === 0 && !source?.dropped;
      const settings = html`
      ${foldable ? html`<button type="button" class="unfold" aria-expanded=${display.settingsOpen} @click=${() => analysis.show({ settingsOpen: !display.settingsOpen })}>Settings</button>` : nothing}
      <div class="settings ${foldable && !display.settingsOpen ? "folded" : ""}">
        ${withSettings ? html`${drawn(sections.slice(1))}<div class="submit"><button type="submit">Analyse</button></div>` : nothing}
      </div>`;
      // Keyed, so that half-typed text does not pass from one catalogue to the next.
      return html`<form @submit=${submit}>
      ${drawn(sections.slice(0, 1))}${source ? keyed(source, settings) : nothing}</form>`;
    },
  );
}

/** Where the results stand below the form, a run would otherwise start unseen. */
function showResults(form: Element): void {
  const results = form.closest(".with-form")?.querySelector(".results");
  if (results && results.getBoundingClientRect().top >= form.getBoundingClientRect().bottom)
    results.scrollIntoView();
}

export function allowDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
}

export function dropCatalog(event: DragEvent, analysis: Analysis): void {
  dropFile(event, (file) => analysis.openFile(file));
}
