/** The sky: the objects over their footprint, the rows that were left out, and what the joins matched. */

import type * as Plot from "@observablehq/plot";
import { css, html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Footprint, Matched, Points, Result, Sky } from "../../../worker/src/result.js";
import { type Display, toggled } from "../display.js";
import { angle, count, counted, significant } from "../words.js";
import { classLabel, classStyles, hue, swatch } from "./classes.js";
import { path, plot, plotStyles } from "./plot.js";
import { type Chart, chartsOf } from "./sky-charts.js";
import { legendKey, oneOf, switchStyles } from "./switches.js";
import type { Scene, View } from "./view.js";

/** Points that are drawn alike, and switched together. */
interface Layer {
  id: string;
  kind: "footprint" | "objects" | "dropped";
  points: Points;
  colour: string;
  /** Unset, it has no entry in the legend. */
  label?: unknown;
}

const axisRoom = 56;

export const sky: View = {
  title: "Sky",
  about: ["catalog", "footprint"],
  suits: ({ sky }) => (sky?.objects.ra.length ?? 0) > 0,
  draw(scene) {
    const { result, display, width, show } = scene;
    if (!result.sky) return nothing;
    const { sky } = result;
    const colourings: [Display["skyColour"], string][] = [["class", "observed class"]];
    if (sky.objects.trueClass) colourings.push(["trueClass", "true class"]);
    colourings.push(["patch", "patch"]);
    const colouring = sky.objects[display.skyColour] ? display.skyColour : "class";
    const layers = layersOf(result, sky, colouring);
    return html`
      <div class="switches">${oneOf("Colour by", colourings, colouring, (skyColour) => show({ skyColour }))}</div>
      ${guard([result, width, colouring, display.hiddenLayers], () => figure(scene, sky, layers))}`;
  },
  styles: [
    plotStyles,
    switchStyles,
    classStyles,
    css`
      .sky { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 36px; margin-top: 14px; }
      .chart { position: relative; width: fit-content; margin-bottom: 28px; }
      .chart.plain:last-child { margin-bottom: 40px; }
      .chart:not(.plain) { margin-bottom: 4px; }
      .chart .axis-name.y { left: -58px; }
      .chart path.layer { fill: none; stroke: currentColor; stroke-linecap: round; }
      .graticule { stroke: var(--muted); stroke-width: 0.6; opacity: 0.55; }
      .graticule-numbers { paint-order: stroke; stroke: var(--paper); stroke-width: 3; stroke-linejoin: round; }
      .sky-notes { flex: 1 1 280px; }
      .sky-notes .legend { flex-direction: column; align-items: start; gap: 0; }
      .sky-notes .key { align-items: baseline; padding: 3px 0; }
      .sky-notes .key small { color: var(--muted); font-size: 12px; }
      .sky-notes .caption { margin-top: 8px; }
      .cross { width: 9px; font-style: normal; font-weight: 600; }
    `,
  ],
};

function layersOf(result: Result, { objects, footprint }: Sky, colouring: Display["skyColour"]): Layer[] {
  const groups = new Map<number, Points>();
  objects[colouring]?.forEach((group, i) => {
    const points = groups.get(group) ?? { ra: [], dec: [] };
    groups.set(group, points);
    points.ra.push(objects.ra[i] ?? 0);
    points.dec.push(objects.dec[i] ?? 0);
  });
  const label = (a: number) => {
    if (colouring === "patch") return undefined;
    const known = result.classes[a];
    if (!known) return "in no class";
    return html`${classLabel(result, a)} <small>${colouring === "class" ? counted(known.count, "object") : nothing}</small>`;
  };
  return [
    {
      id: "footprint",
      kind: "footprint",
      points: footprint.points,
      colour: "color-mix(in srgb, var(--ink) 10%, var(--paper))",
      label: html`Footprint <small>${footprint.area >= 100 ? count(Math.round(footprint.area)) : significant(footprint.area)} deg²</small>`,
    },
    ...[...groups]
      .sort(([a], [b]) => a - b)
      .map(([group, points]): Layer => {
        const colour = group < 0 ? "var(--muted)" : hue(group);
        return { id: `${colouring} ${group}`, kind: "objects", points, colour, label: label(group) };
      }),
    ...(result.diagnostics?.dropped ?? []).map(
      (dropped, i): Layer => ({
        id: `dropped ${dropped.reason}`,
        kind: "dropped",
        points: dropped,
        colour: ["var(--ink)", "var(--danger)", "var(--muted)", "var(--caution)"][i % 4] ?? "",
        label: `${counted(dropped.count, "row")} left out because ${dropped.reason}`,
      }),
    ),
  ];
}

function figure({ result, display, width, show }: Scene, sky: Sky, layers: Layer[]) {
  // Rows left out may lie anywhere, and must not shrink the field to a speck.
  const { objects, footprint } = sky;
  const field = { ra: objects.ra.concat(footprint.points.ra), dec: objects.dec.concat(footprint.points.dec) };
  const charts = chartsOf(field, width - axisRoom - 2);
  const isShown = ({ id }: Layer) => !display.hiddenLayers.includes(id);
  const key = (layer: Layer) => {
    const cross = html`<i class="cross" aria-hidden="true" .style=${`color: ${layer.colour}`}>×</i>`;
    return legendKey(
      layer.kind === "dropped" ? cross : swatch(layer.colour),
      layer.label,
      isShown(layer),
      () => show({ hiddenLayers: toggled(display.hiddenLayers, layer.id) }),
    );
  };
  const stretch = charts[0]?.stretch ?? 1;
  const thinned = objects.ra.length < result.galaxies;
  return html`
    <div class="sky">
      <div role="img" aria-label="Map of the objects over their footprint" .style=${`padding-left: ${axisRoom}px`}>
        ${charts.map(
          (chart, i) => html`<div class="chart ${chart.plain ? "plain" : ""}">
            ${drawn(chart, layers.filter(isShown), sky)}
            ${chart.plain ? html`<span class="axis-name y">Dec</span>` : nothing}
            ${chart.plain && i === charts.length - 1 ? html`<span class="axis-name x">RA</span>` : nothing}
          </div>`,
        )}
      </div>
      <div class="sky-notes">
        <div class="legend" role="group" aria-label="Layers">${layers.filter(({ label }) => label).map(key)}</div>
        <p class="caption">
          ${origin(footprint)}
          ${thinned ? `${count(objects.ra.length)} of the ${count(result.galaxies)} objects are drawn.` : nothing}
          ${stretch > 1 ? `Dec is stretched ${stretch} times.` : nothing}
          ${charts[0]?.plain ? nothing : "The projection keeps areas, with RA rising to the left."}
        </p>
        ${result.diagnostics?.joins.map((join) => html`<p class="caption">${matched(join, result)}</p>`)}
      </div>
    </div>`;
}

function origin({ source, resolution }: Footprint): string {
  const blind = resolution ? ` It cannot see holes of a radius below ${angle(resolution)}.` : "";
  const sentences: Record<Footprint["source"], string> = {
    auto: "The footprint is inferred from the objects.",
    box: "The footprint is the box round the objects.",
    mask: "The footprint is that of the mask.",
    randoms: "The footprint is that of the randoms; its area is an estimate.",
  };
  return sentences[source] + blind;
}

function matched({ file, by, rows, matched }: Matched, { diagnostics }: Result): string {
  const how = by === "row" ? "row order" : by;
  return `${file} (${counted(rows, "row")}), joined by ${how}: ${count(matched)} of the catalogue's ${counted(diagnostics?.rows ?? 0, "row")} found a partner.`;
}

/** Thousands of points are a few paths of zero-length strokes: light to draw, and still vector. */
function drawn(chart: Chart, layers: Layer[], { objects, footprint }: Sky): Element {
  const { width, height } = chart;
  const spacing = ({ ra }: Points) => Math.sqrt(footprint.area / ra.length) * chart.scale;
  const strokeWidths = {
    // Discs 1.2 mean spacings in radius cover 99% of the ground.
    footprint: Math.max(2.4 * spacing(footprint.points), 2),
    objects: Math.min(Math.max(0.5 * spacing(objects), 1.2), 3.5),
    dropped: 0.7,
  };
  const mark =
    (layer: Layer, first = 0, every = 1): Plot.RenderFunction =>
    () => {
      const { ra, dec } = layer.points;
      // A few crosses must be found among the dots; thousands must not bury them.
      const cross = ra.length < 300 ? "m-2.5-2.5l5,5m0-5l-5,5" : "m-1.2-1.2l2.4,2.4m0-2.4l-2.4,2.4";
      let outline = "";
      for (let i = first; i < ra.length; i += every) {
        const [x, y] = chart.place(ra[i] ?? Number.NaN, dec[i] ?? Number.NaN);
        if (!(x >= 0 && x <= width && y >= 0 && y <= height)) continue;
        outline += `M${x.toFixed(1)},${y.toFixed(1)}${layer.kind === "dropped" ? cross : "h0"}`;
      }
      const element = path(`layer ${layer.kind}`, outline);
      element.style.color = layer.colour;
      element.style.strokeWidth = `${strokeWidths[layer.kind]}px`;
      return element;
    };
  const ofKind = (kind: Layer["kind"]) => layers.filter((layer) => layer.kind === kind);
  // Classes take turns, so that the last one drawn does not seem the commonest.
  const turns = [0, 1, 2, 3].map((first) => ofKind("objects").map((layer) => mark(layer, first, 4)));
  return plot({
    width,
    height,
    x: { type: "identity" },
    y: { type: "identity" },
    marks: [
      ofKind("footprint").map((layer) => mark(layer)),
      turns,
      ofKind("dropped").map((layer) => mark(layer)),
      chart.guides,
    ],
  });
}
