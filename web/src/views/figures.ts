/** The table of views, and the sections that hold them with their warnings. */

import { css, html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { repeat } from "lit/directives/repeat.js";
import type { Result } from "../../../worker/src/page.js";
import type { Analysis } from "../state/analysis.js";
import { toggled } from "../state/display.js";
import { answer } from "./answer/answer.js";
import { methods } from "./answer/methods.js";
import { pairScale } from "./checks/pair-scale.js";
import { shared } from "./checks/shared.js";
import { correlations } from "./correlations/correlations.js";
import { fit } from "./correlations/fit.js";
import { covariance } from "./errors/covariance.js";
import { errors } from "./errors/errors.js";
import { noise } from "./errors/noise.js";
import { experiment } from "./experiment/experiment.js";
import { calibration } from "./mixing/calibration.js";
import { fractions } from "./mixing/fractions.js";
import { matrix } from "./mixing/matrix.js";
import { mixer } from "./mixing/mixer.js";
import { foldedNotes, noteStyles, notesAbove, notesBelow } from "./notes.js";
import { histograms } from "./redshifts/histograms.js";
import { nz } from "./redshifts/nz.js";
import { pdfs } from "./redshifts/pdfs.js";
import { photoz } from "./redshifts/photoz.js";
import { probabilities } from "./redshifts/probabilities.js";
import { ring } from "./ring/ring.js";
import { positions } from "./sky/positions.js";
import { sky } from "./sky/sky.js";
import type { LiveView, Scene, Stage, View } from "./view.js";

export { rehearse } from "./drawing/rehearse.js";

type Entry = [name: string, view: View | LiveView];

/** By the name that the `view` attribute gives, in the order of the page: first what it shows at once. */
const unfolded: Entry[] = Object.entries({ answer });

interface Fold {
  title: string;
  hint: string;
  views: Entry[];
}

const folds: Fold[] = [
  {
    title: "All estimates",
    hint: "every correction side by side, with the cross-correlations",
    views: Object.entries({ correlations }),
  },
  {
    title: "Matrices",
    hint: "how the classes are mixed, and how that is undone",
    views: Object.entries({ fractions, calibration, matrix }),
  },
  {
    title: "Checks from the pairs",
    hint: "of the footprint, and of the redshift errors",
    views: Object.entries({ shared, "pair-scale": pairScale }),
  },
  {
    title: sky.title,
    hint: "the objects, the footprint, and the rows left out",
    views: Object.entries({ sky }),
  },
  {
    title: fit.title,
    hint: "the amplitude and slope of each estimate",
    views: Object.entries({ fit }),
  },
  {
    title: "Uncertainties",
    hint: "the covariance, and the parts of the total error",
    views: Object.entries({ covariance, errors }),
  },
  {
    title: "Redshifts and classes",
    hint: "what went into the correction",
    views: Object.entries({ photoz, nz, histograms, pdfs, probabilities, positions }),
  },
  {
    title: methods.title,
    hint: "a paragraph to copy, with the citation",
    views: Object.entries({ methods }),
  },
  {
    title: experiment.title,
    hint: "each estimate against Truth, over nine generated fields",
    views: Object.entries({ experiment }),
  },
];

/** These are shown only by name. */
const lessons: Entry[] = Object.entries({ ring, mixer, noise });

const views = new Map([...unfolded, ...lessons, ...folds.flatMap((fold) => fold.views)]);

const halfGap = 40;

const foldStyles = css`
  .folds { margin-top: 20px; border-top: 1px solid var(--rule); }
  .fold { border-bottom: 1px solid var(--rule); }
  .fold + .fold { margin-top: 0; }
  .fold:last-child { border-bottom: 0; }
  .fold[open] { padding-bottom: 24px; }
  .fold > summary { padding: 8px 0; color: var(--muted); font-size: 13px; cursor: pointer; }
  .fold > summary b { margin: 0 12px 0 4px; color: var(--ink); font-family: var(--headings); font-size: 17px; font-weight: 600; }
  .fold > summary:hover b { text-decoration: underline; }
  @container (max-width: 600px) {
    .fold > summary span { display: block; margin-left: 18px; }
  }
  .fold > div { display: flex; flex-wrap: wrap; gap: 32px ${halfGap}px; }
  .results .fold > div > section { margin-top: 0; }
  .results .fold h2 { font-size: 16px; }
`;

export const styles = [
  ...new Set([...views.values()].flatMap((view) => view.styles)),
  noteStyles,
  foldStyles,
];

/** What an element asks to have drawn. */
export interface Wanted extends Pick<Stage, "width" | "compact" | "withForm"> {
  /** With no names, the answer and the folds. */
  names: string[];
  /** Whether only the first view of a result is drawn yet. */
  firstOnly?: boolean;
}

export function figures(analysis: Analysis, { names, firstOnly, ...room }: Wanted) {
  const { result, display, source, origin, opening } = analysis;
  return guard([result, display, source, opening, firstOnly, names.join(), ...Object.values(room)], () => {
    const unknown = names.find((name) => !views.has(name));
    if (unknown) {
      return html`<p class="note error" role="alert">
        There is no view "${unknown}". Choose from ${[...views.keys()].join(", ")}.</p>`;
    }
    const stage: Stage = { ...room, display, show: (changes) => analysis.show(changes) };
    const chosen =
      names.length > 0 ? [...new Set(names)].map((name) => [name, views.get(name)] as Entry) : unfolded;
    const ofResult = chosen.flatMap(([, view]) => ("draw" in view ? [view] : []));
    const section = ([name, view]: Entry) => html`
      <section data-view=${name}>
        <h2>${view.title}</h2>
        ${content(view, stage, analysis, ofResult)}
        ${view === ofResult[0] && origin?.source.scenario ? generated : nothing}
      </section>`;
    const drawn = chosen.filter(
      ([, view]) => "run" in view || (result && (!firstOnly || view === ofResult[0])),
    );
    // An open experiment goes on while there is no result, as when another catalogue is dropped.
    const lasts = ({ title, views }: Fold) =>
      display.openFolds.includes(title) && views.some(([, view]) => "run" in view);
    const listed = names.length > 0 ? [] : folds.filter((one) => (result && !firstOnly) || lasts(one));
    return html`
      ${repeat(drawn, ([name]) => name, section)}
      ${room.compact && result ? foldedNotes(sceneOf(result, stage, analysis)) : nothing}
      ${
        listed.length > 0
          ? html`<div class="folds">${repeat(
              listed,
              ({ title }) => title,
              (one) => fold(one, stage, analysis),
            )}</div>`
          : nothing
      }`;
  });
}

/** The page's views that have a picture of a result, whether or not their folds are open. */
export function pictures(result: Result): { name: string; title: string }[] {
  return [...unfolded, ...folds.flatMap(({ views }) => views)]
    .filter(([, view]) => "draw" in view && !view.textOnly && suits(view, result))
    .map(([name, { title }]) => ({ name, title }));
}

/** Its views are drawn only while it is open. */
function fold({ title, hint, views }: Fold, stage: Stage, analysis: Analysis) {
  const present = views.filter(([, view]) => suits(view, analysis.result));
  if (present.length === 0) return nothing;
  const open = stage.display.openFolds.includes(title);
  const onToggle = ({ target }: Event) => {
    const { openFolds } = analysis.display;
    if ((target as HTMLDetailsElement).open !== openFolds.includes(title))
      stage.show({ openFolds: toggled(openFolds, title) });
  };
  const section = ([name, view]: Entry) => {
    const width =
      "half" in view && stage.width >= 800 ? Math.floor((stage.width - halfGap) / 2) : stage.width;
    return html`<section data-view=${name} .style=${`width: ${width}px; max-width: 100%`}>
      <h2 class=${view.title === title ? "unseen" : ""}>${view.title}</h2>
      ${content(view, { ...stage, width }, analysis, [answer])}
    </section>`;
  };
  return html`<details class="fold" data-views=${present.map(([name]) => name).join(" ")} .open=${open} @toggle=${onToggle}>
    <summary><b>${title}</b> <span>${hint}</span></summary>
    <div>${open ? repeat(present, ([name]) => name, section) : nothing}</div>
  </details>`;
}

/** `shown` are the views that share the result's warnings. */
function content(view: View | LiveView, stage: Stage, analysis: Analysis, shown: View[]) {
  if ("run" in view) return view.run(stage, analysis);
  const { result } = analysis;
  if (!result) return nothing;
  const scene = sceneOf(result, stage, analysis);
  const absent = html`<p class="caption absent-view">This result has nothing to show here.${view.needs ? ` The figure needs ${view.needs}.` : ""}</p>`;
  const figure = suits(view, result) ? view.draw(scene) : absent;
  return stage.compact ? figure : html`${notesAbove(view, shown, scene)}${figure}${notesBelow(view, scene)}`;
}

function sceneOf(result: Result, stage: Stage, analysis: Analysis): Scene {
  // A cure for one catalogue's result must not be applied to the next.
  const own = analysis.source && analysis.origin?.source === analysis.source;
  return { ...stage, result, rerun: own ? (changes) => analysis.run(changes) : undefined };
}

const suits = (view: View | LiveView, result?: Result) =>
  "run" in view || (!!result && (view.suits?.(result) ?? true));

const generated = html`<p class="caption">This field was generated in your browser after
  Awan &amp; Gawiser. It is not their paper's simulation.</p>`;
