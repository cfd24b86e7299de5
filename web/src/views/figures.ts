/** The table of views, and the sections that hold them with their warnings. */

import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Warning } from "../../../worker/src/result.js";
import type { Analysis } from "../analysis.js";
import { calibration } from "./calibration.js";
import { correlations } from "./correlations.js";
import { fractions } from "./fractions.js";
import { matrix } from "./matrix.js";
import { sky } from "./sky.js";
import type { Scene, View } from "./view.js";

/** By the name that the `view` attribute gives, in the order of the page. */
const views = new Map<string, View>(Object.entries({ correlations, sky, fractions, calibration, matrix }));

export const styles = [...new Set([...views.values()].flatMap((view) => view.styles))];

/** The named views of the result or, with no names, all that have something to show; the first `most` of them. */
export function figures(analysis: Analysis, names: string[], width: number, most: number) {
  const { result, display, source } = analysis;
  if (!result) return nothing;
  return guard([result, display, source, width, most, names.join()], () => {
    const unknown = names.find((name) => !views.has(name));
    if (unknown) {
      return html`<p class="note error" role="alert">
        There is no view "${unknown}". Choose from ${[...views.keys()].join(", ")}.</p>`;
    }
    const scene: Scene = { result, display, width, show: (changes) => analysis.show(changes) };
    const chosen = (names.length > 0 ? names : [...views.keys()]).flatMap((name) => {
      const view = views.get(name);
      return view && (names.length > 0 || suits(view, scene)) ? [{ name, view }] : [];
    });
    // A warning whose own view is absent still bears on the others: the first one takes it.
    const home = ({ about }: Warning) => chosen.find(({ view }) => view.about.includes(about)) ?? chosen[0];
    return chosen.slice(0, most).map(
      (entry) => html`
        <section data-view=${entry.name}>
          <h2>${entry.view.title}</h2>
          ${result.warnings.filter((warning) => home(warning) === entry).map((warning) => note(warning, analysis))}
          ${suits(entry.view, scene) ? entry.view.draw(scene) : html`<p class="caption">This result has nothing to show here.</p>`}
          ${entry === chosen[0] && source?.scenario ? generated : nothing}
        </section>`,
    );
  });
}

const suits = (view: View, { result }: Scene) => view.suits?.(result) ?? true;

const generated = html`<p class="caption">This field was generated in your browser after
  Awan &amp; Gawiser. It is not their paper's simulation.</p>`;

function note({ code, message }: Warning, analysis: Analysis) {
  const offer = code === "footprint-mismatch" && analysis.source && !analysis.result?.settings.intersect;
  const intersect = () => analysis.run({ intersect: true });
  return html`<p class="note warning" tabindex="-1" data-code=${code}><span class="unseen">Warning: </span>${message}
    ${offer ? html`<button type="button" @click=${intersect}>Use the intersection</button>` : nothing}</p>`;
}
