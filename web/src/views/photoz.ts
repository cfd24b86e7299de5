/** Point redshifts against true ones. */

import * as Plot from "@observablehq/plot";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { count, counted } from "../words.js";
import { chartKeys, chartStyles, charts, edgeRules } from "./charts.js";
import { hue } from "./classes.js";
import { grouped } from "./plot.js";
import { redshiftScale, redshiftsOf } from "./redshifts.js";
import type { View } from "./view.js";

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
