/** The redshifts: point against true, their distributions, and some objects' PDFs. */

import * as Plot from "@observablehq/plot";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Nz, Result } from "../../../worker/src/result.js";
import { count, counted, significant } from "../words.js";
import {
  chartKeys,
  chartStyles,
  charts,
  edgeRules,
  heightScale,
  type Look,
  type Scale,
  steps,
} from "./charts.js";
import { classesShown, classLabel, hue } from "./classes.js";
import { grouped, panelTitle } from "./plot.js";
import type { View } from "./view.js";

const ink = "var(--ink)";

const redshiftsOf = ({ diagnostics }: Result) => diagnostics?.redshifts;

function redshiftScale({ edges }: Nz, title = "redshift"): Scale {
  const [low = 0, high = 1] = [edges[0], edges.at(-1)];
  const margin = 0.03 * (high - low);
  return { domain: [low - margin, high + margin], title };
}

const edgeRemark = ({ settings }: Result) =>
  settings.zEdges ? "Dotted lines are the bins' edges." : nothing;

const total = (counts: number[] = []) => counts.reduce((sum, n) => sum + n, 0);

/** What lifts the histogram of a few spectra to that of all the objects. */
function enlargement({ classes }: Result): number {
  const spectra = total(classes.map(({ spectra = 0 }) => spectra));
  const times = total(classes.map(({ count }) => count)) / spectra;
  return spectra > 0 && times > 1.1 ? Number(times.toPrecision(2)) : 1;
}

const enlarged = (counts: number[] | undefined, times: number) => counts?.map((n) => n * times);
const trueLabel = (times: number) => (times > 1 ? `true redshifts × ${count(times)}` : "true redshifts");

export const photoz: View = {
  title: "Point and true redshifts",
  about: [],
  styles: chartStyles,
  half: true,
  needs: "objects with both a point redshift and a true one",
  suits: (result) => (redshiftsOf(result)?.spectra?.z.length ?? 0) > 0,
  draw: ({ result, width }) =>
    guard([result, width], () => {
      const { nz, spectra } = redshiftsOf(result) ?? {};
      if (!nz || !spectra) return nothing;
      const [x, y] = [redshiftScale(nz, "true redshift"), redshiftScale(nz, "point redshift")];
      const inside = (z: number) => z >= x.domain[0] && z <= x.domain[1];
      const all = spectra.zTrue.map((zTrue, i) => [zTrue, spectra.z[i] ?? Number.NaN]);
      const points = all.filter((point) => point.every(inside));
      const { zEdges } = result.settings;
      const marks = [
        Plot.dot(points, {
          r: points.length > 300 ? 1.2 : 2,
          fill: "currentColor",
          fillOpacity: 0.45,
          ...grouped("spectra", hue(0)),
        }),
        Plot.line(
          x.domain.map((z) => [z, z]),
          { className: "guide" },
        ),
        edgeRules(zEdges, x),
        edgeRules(zEdges, y, Plot.ruleY),
      ];
      return html`
        ${chartKeys([["outline", "var(--edge)", "point = true"]])}
        ${charts(width, { name: "Point against true redshifts", x, y, marks: [marks], square: true })}
        <p class="caption">${counted(all.length, "object")} with both redshifts, taken evenly${points.length < all.length ? `; ${count(all.length - points.length)} beyond the frame` : ""}.
          ${zEdges ? "Dotted lines are the bins' edges: an object outside the diagonal's squares is observed in the wrong bin." : nothing}</p>`;
    }),
};

export const nz: View = {
  title: "Redshift distribution",
  about: [],
  styles: chartStyles,
  half: true,
  needs: "a column of redshifts",
  suits: (result) => redshiftsOf(result) !== undefined,
  draw: ({ result, width }) =>
    guard([result, width], () => {
      const nz = redshiftsOf(result)?.nz;
      if (!nz) return nothing;
      const times = enlargement(result);
      const kinds: [string, Look, string, string, number[] | undefined][] = [
        ["point", "filled", hue(0), "point redshifts", nz.point],
        ["true", "outline", ink, trueLabel(times), enlarged(nz.true, times)],
        ["stacked", "outline", hue(1), "stacked PDFs", nz.stacked],
      ];
      const present = kinds.filter(([, , , , values]) => values);
      const x = redshiftScale(nz);
      const y = heightScale(
        "objects in each step",
        present.map(([, , , , values]) => values),
      );
      const marks = present.map(([name, look, colour, , values = []]) =>
        steps(nz.edges, values, look, colour, name),
      );
      return html`
        ${chartKeys(present.map(([, look, colour, label]) => [look, colour, label]))}
        ${charts(width, { name: "Numbers of objects by redshift", x, y, marks: [[edgeRules(result.settings.zEdges, x), marks]] })}
        <p class="caption"><var>N</var>(<var>z</var>) in steps of ${significant((nz.edges[1] ?? 0) - (nz.edges[0] ?? 0), 2)}, without weights.
          ${nz.stacked ? "The stack sums a sample of the PDFs as given, before any calibration." : nothing} ${edgeRemark(result)}</p>`;
    }),
};

export const histograms: View = {
  title: "Redshifts in each class",
  about: [],
  styles: chartStyles,
  needs: "a column of redshifts, and two classes or more",
  suits: ({ classes }) => classes.length > 1 && classes.some(({ nz }) => nz),
  draw: ({ result, display, width }) =>
    guard([result, width, display.outside], () => {
      const times = enlargement(result);
      const shown = result.classes
        .slice(0, classesShown(result, display.outside))
        .flatMap(({ name, nz }, a) => (nz ? [{ ...nz, true: enlarged(nz.true, times), name, a }] : []));
      if (!shown[0]) return nothing;
      const x = redshiftScale(shown[0]);
      const y = heightScale(
        "objects in each step",
        shown.flatMap((nz) => [nz.point, nz.true]),
      );
      const marks = shown.map(({ edges, point, true: truly, name, a }) => [
        edgeRules(result.settings.zEdges, x),
        steps(edges, point, "filled", hue(a), "point"),
        truly ? steps(edges, truly, "outline", ink, "true") : null,
        panelTitle(`${a + 1}:`, name),
      ]);
      const known = shown.some((nz) => nz.true);
      return html`
        ${chartKeys([["filled", "var(--muted)", "point redshifts"], ...(known ? [["outline", ink, trueLabel(times)] as [Look, string, string]] : [])])}
        ${charts(width, { name: "Redshifts of the objects observed in each class", x, y, marks })}
        <p class="caption">Each panel holds the objects observed in one class. ${edgeRemark(result)}
          ${known && result.settings.zEdges ? "True redshifts beyond a bin's own edges are its contamination." : nothing}</p>`;
    }),
};

export const pdfs: View = {
  title: "Example PDFs",
  about: [],
  styles: chartStyles,
  needs: "redshift errors or PDFs",
  suits: (result) => (redshiftsOf(result)?.pdfs?.length ?? 0) > 0,
  draw: ({ result, width }) =>
    guard([result, width], () => {
      const { nz, pdfs = [] } = redshiftsOf(result) ?? {};
      if (!nz) return nothing;
      const x = redshiftScale(nz);
      const y = heightScale(
        "density",
        pdfs.map(({ density }) => density),
      );
      const dot = (z: number | null, look: Look, height: number) =>
        z !== null && z >= x.domain[0] && z <= x.domain[1]
          ? Plot.dot([[z, height * y.domain[1]]], { r: 3, ...grouped(`steps ${look}`, ink) })
          : null;
      const marks = pdfs.map(({ z, zTrue, class: a, density }) => [
        edgeRules(result.settings.zEdges, x),
        steps(nz.edges, density, "filled", hue(a), "density"),
        dot(z, "ring", 0.17),
        dot(zTrue, "dot", 0.08),
      ]);
      const keys = [...new Set(pdfs.map((pdf) => pdf.class))]
        .sort((a, b) => a - b)
        .map((a): [Look, string, unknown] => ["filled", hue(a), classLabel(result, a)]);
      if (pdfs.some(({ z }) => z !== null)) keys.push(["ring", ink, "point redshift"]);
      if (pdfs.some(({ zTrue }) => zTrue !== null)) keys.push(["dot", ink, "true redshift"]);
      return html`
        ${chartKeys(keys)}
        ${charts(width, { name: "Redshift PDFs of some objects", x, y, marks, height: 130 })}
        <p class="caption">The redshift PDFs of ${counted(pdfs.length, "object")}, as given, in the colour of each one's observed class.
          ${edgeRemark(result)}</p>`;
    }),
};
