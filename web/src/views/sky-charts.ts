/**
 * How a field is laid on the page: plain RA and Dec axes for a small one, cut into rows for a stripe;
 * an equal-area projection for a wide or polar one. East is to the left throughout.
 */

import * as Plot from "@observablehq/plot";
import type { Points } from "../../../worker/src/result.js";
import { significant } from "../words.js";
import { axes, multiples, roundStep } from "./plot.js";

/** One frame of sky. */
export interface Chart {
  width: number;
  height: number;
  /** Pixels from the top left corner. They may lie outside the frame. */
  place(ra: number, dec: number): [number, number];
  /** Pixels per degree. */
  scale: number;
  /** Axes or a graticule, in those pixels. Axes are named as asked. */
  guides(ra?: string, dec?: string): Plot.Markish[];
  /** Whether RA and Dec run along the frame's sides. */
  plain: boolean;
  /** How many times Dec is magnified against RA. */
  stretch: number;
}

type Range = [low: number, high: number];
type Projection = (ra: number, dec: number) => [east: number, north: number];

const radian = Math.PI / 180;
const sin = (degrees: number) => Math.sin(degrees * radian);
const cos = (degrees: number) => Math.cos(degrees * radian);
const wrapped = (degrees: number) => ((degrees % 360) + 360) % 360;
const tallest = 420;

export function chartsOf(points: Points, room: number): Chart[] {
  const ra = arcs(points.ra);
  const whole: Range = [ra[0]?.[0] ?? 0, ra.at(-1)?.[1] ?? 0];
  const dec = extent(points.dec);
  const farthest = Math.max(-dec[0], dec[1]);
  const nearest = dec[0] * dec[1] < 0 ? 0 : Math.min(Math.abs(dec[0]), Math.abs(dec[1]));
  // Plain axes will do while a degree of RA keeps nearly one length across the field.
  if (cos(farthest) > 0.85 * cos(nearest) && dec[1] - dec[0] <= 30) return plainCharts(ra, whole, dec, room);
  return [projectedChart(points, whole, dec, room)];
}

function extent(values: number[]): Range {
  return values.reduce<Range>(
    ([low, high], at) => [Math.min(low, at), Math.max(high, at)],
    [Infinity, -Infinity],
  );
}

function padded([low, high]: Range, margin: number): Range {
  return [low - margin, high + margin];
}

/** The stretches of RA between gaps of over 20°, rising from the end of the widest gap, past 360° if need be. */
function arcs(ra: number[]): Range[] {
  const sorted = Float64Array.from(ra).sort();
  const at = (i: number) => (sorted[i % sorted.length] ?? 0) + 360 * Math.floor(i / sorted.length);
  let start = sorted.length;
  for (let i = 1; i < sorted.length; i++) {
    // A field all round the sky has only chance gaps, and is best cut at RA = 0.
    if (at(i) - at(i - 1) > Math.max(at(start) - at(start - 1), 3)) start = i;
  }
  start %= sorted.length;
  const found: Range[] = [];
  for (let i = start; i < start + sorted.length; i++) {
    const last = found.at(-1);
    if (last && at(i) - last[1] <= 20) last[1] = at(i);
    else found.push([at(i), at(i)]);
  }
  return found;
}

function plainCharts(pieces: Range[], whole: Range, decs: Range, room: number): Chart[] {
  const squeeze = cos((decs[0] + decs[1]) / 2);
  const length = ([low, high]: Range) => (high - low) * squeeze;
  const depth = Math.max(decs[1] - decs[0], 1e-4);
  if (length(whole) < 10 * depth) {
    const margin = 0.04 * Math.max(depth, length(whole) / 2);
    const [ra, dec] = [padded(whole, margin / squeeze), padded(decs, margin)];
    const scale = Math.min(room / length(ra), tallest / (dec[1] - dec[0]));
    return [plainChart(ra, dec, scale * squeeze, scale, 1)];
  }

  // A stripe: up to about four rows at one scale, each at least 44 px high.
  const dec = padded(decs, 0.15 * depth);
  const total = pieces.reduce((sum, piece) => sum + length(piece), 0);
  const rowLength = Math.max(total / 4, 12 * depth);
  const rows = pieces.flatMap((piece) => {
    const count = Math.max(Math.round(length(piece) / rowLength), 1);
    const step = (piece[1] - piece[0]) / count;
    const margin = (0.01 * rowLength) / squeeze;
    return Array.from({ length: count }, (_, i) =>
      padded([piece[0] + i * step, piece[0] + (i + 1) * step], margin),
    );
  });
  const scale = room / Math.max(...rows.map(length));
  const stretch = Math.ceil(44 / (scale * (dec[1] - dec[0])));
  return rows.reverse().map((ra) => plainChart(ra, dec, scale * squeeze, scale * stretch, stretch));
}

function plainChart(ra: Range, dec: Range, perRa: number, perDec: number, stretch: number): Chart {
  const middle = (ra[0] + ra[1]) / 2;
  const x = (at: number) => (ra[1] - at) * perRa;
  const y = (at: number) => (dec[1] - at) * perDec;
  const ticks = (
    range: Range,
    step: number,
    pixel: (at: number) => number,
    label: (at: number) => string,
  ) => {
    const labels = new Map(multiples(...range, step).map((at) => [pixel(at), label(at)]));
    return { major: [...labels.keys()], label: (at: number) => labels.get(at) ?? "" };
  };
  const height = Math.round(y(dec[0]));
  return {
    width: Math.round(x(ra[0])),
    height,
    place: (at, north) => [x(middle + wrapped(at - middle + 180) - 180), y(north)],
    scale: perDec / Math.sqrt(stretch),
    guides: (raTitle, decTitle) =>
      axes(
        { ...ticks(ra, angleStep(56 / perRa), x, raLabel), title: raTitle },
        { ...ticks(dec, angleStep(Math.min(48, height / 3.2) / perDec), y, decLabel), title: decTitle },
      ),
    plain: true,
    stretch,
  };
}

const raLabel = (ra: number) => `${significant(wrapped(ra), 7)}°`;
const decLabel = (dec: number) => `${dec > 0 ? "+" : ""}${significant(dec, 7)}°`;

/** A round step that divides the circle. */
function angleStep(least: number): number {
  return least <= 10 ? roundStep(least) : ([15, 20, 30, 45, 60].find((step) => step >= least) ?? 90);
}

/** Lambert's azimuthal equal-area projection about a point, in degrees at its centre. */
function lambert(ra0: number, dec0: number): Projection {
  return (ra, dec) => {
    const k = Math.sqrt(2 / (1 + sin(dec0) * sin(dec) + cos(dec0) * cos(dec) * cos(ra - ra0))) / radian;
    return [k * cos(dec) * sin(ra - ra0), k * (cos(dec0) * sin(dec) - sin(dec0) * cos(dec) * cos(ra - ra0))];
  };
}

/** Hammer's equal-area projection of the whole sky: Lambert's of half the longitude, twice as wide. */
function hammer(ra0: number): Projection {
  const half = lambert(0, 0);
  return (ra, dec) => {
    const [east, north] = half((wrapped(ra - ra0 + 180) - 180) / 2, dec);
    return [2 * east, north];
  };
}

/** The direction of the points' mean. */
function centreOf({ ra, dec }: Points): [number, number] {
  let [x, y, z] = [0, 0, 0];
  ra.forEach((at, i) => {
    const north = dec[i] ?? 0;
    [x, y, z] = [x + cos(north) * cos(at), y + cos(north) * sin(at), z + sin(north)];
  });
  return [Math.atan2(y, x) / radian, Math.atan2(z, Math.hypot(x, y)) / radian];
}

function projectedChart(points: Points, ras: Range, decs: Range, room: number): Chart {
  const local = lambert(...centreOf(points));
  const projected = points.ra.map((ra, i) => local(ra, points.dec[i] ?? 0));
  // 81 is the projected radius of a hemisphere.
  const allSky = !projected.every(([east, north]) => Math.hypot(east, north) < 81);
  const ra0 = 30 * Math.round((ras[0] + ras[1]) / 60);
  const project = allSky ? hammer(ra0) : local;
  const [easts, norths] = [
    extent(projected.map(([east]) => east)),
    extent(projected.map(([, north]) => north)),
  ];
  const margin = 0.08 * Math.max(easts[1] - easts[0], norths[1] - norths[0], 1e-3);
  const east: Range = allSky ? [-163, 163] : padded(easts, margin);
  const north: Range = allSky ? [-82, 82] : padded(norths, margin);
  const scale = Math.min(room / (east[1] - east[0]), (tallest + 40) / (north[1] - north[0]));
  const [width, height] = [
    Math.round((east[1] - east[0]) * scale),
    Math.round((north[1] - north[0]) * scale),
  ];
  const place: Chart["place"] = (ra, dec) => {
    const [x, y] = project(ra, dec);
    return [(east[1] - x) * scale, (north[1] - y) * scale];
  };
  const frame = { width, height, place, scale };
  const guides = () => (allSky ? globeGuides(frame, ra0) : fieldGuides(frame, ras, decs));
  return { ...frame, guides, plain: false, stretch: 1 };
}

type Frame = Pick<Chart, "width" | "height" | "place" | "scale">;
type Label = { at: [number, number]; text: string };

const along = ([low, high]: Range, point: (at: number) => [number, number]) =>
  Array.from({ length: 241 }, (_, i) => point(low + ((high - low) * i) / 240));

function graticule(lines: [number, number][][], clip: boolean): Plot.Markish {
  const gap: [number, number] = [Number.NaN, Number.NaN];
  return Plot.line(
    lines.flatMap((line) => [...line, gap]),
    { className: "graticule", clip },
  );
}

function labelled(labels: Label[], options: Plot.TextOptions): Plot.Markish {
  const position = { x: ({ at }: Label) => at[0], y: ({ at }: Label) => at[1] };
  return Plot.text(labels, { ...position, text: "text", className: "graticule-numbers", ...options });
}

function globeGuides({ place, width, height }: Frame, ra0: number): Plot.Markish[] {
  const ras: Range = [ra0 - 179.999, ra0 + 179.999];
  const meridians = multiples(...ras, width > 600 ? 30 : 60);
  const parallels = multiples(-60, 60, 30);
  const lines = [
    ...[...meridians, ...ras].map((ra) => along([-90, 90], (dec) => place(ra, dec))),
    ...parallels.map((dec) => along(ras, (ra) => place(ra, dec))),
  ];
  return [
    graticule(lines, false),
    labelled(
      meridians.map((ra) => ({ at: place(ra, 0), text: raLabel(ra) })),
      { dy: 9 },
    ),
    labelled(
      parallels.map((dec) => {
        const [x, y] = place(ras[1], dec);
        return { at: [x, y + (22 * (y - height / 2)) / height], text: decLabel(dec) };
      }),
      { textAnchor: "end", dx: -9 },
    ),
  ];
}

/** Each line is numbered just inside the frame: meridians at their end far from the pole, parallels at the left. */
function fieldGuides({ place, width, height, scale }: Frame, ras: Range, decs: Range): Plot.Markish[] {
  const reach = Math.max(width, height) / scale / 2;
  const dec: Range = [Math.max(decs[0] - reach, -90), Math.min(decs[1] + reach, 90)];
  const span = ras[1] - ras[0];
  const ra = padded(ras, Math.min(span, (360 - span) / 2));
  const meridians = multiples(ra[0], ra[1] - 1e-6, angleStep(Math.min(span / (width > 400 ? 7 : 4), 45)));
  const parallels = multiples(...dec, angleStep(70 / scale)).filter((at) => Math.abs(at) < 90);
  const inside = ([x, y]: [number, number]) => x > 18 && x < width - 18 && y > 9 && y < height - 9;
  const northern = decs[0] + decs[1] > 0;
  const lines = [
    ...meridians.map((at) => {
      const line = along(dec, (north) => place(at, north));
      return { line, text: raLabel(at), at: northern ? line.find(inside) : line.findLast(inside) };
    }),
    ...parallels.map((at) => {
      const line = along(ra, (east) => place(east, at));
      return { line, text: decLabel(at), at: line.filter(inside).sort(([one], [other]) => one - other)[0] };
    }),
  ];
  const labels: Label[] = [];
  for (const { at, text } of lines) {
    const free =
      at && labels.every((other) => Math.abs(other.at[0] - at[0]) > 32 || Math.abs(other.at[1] - at[1]) > 13);
    if (free) labels.push({ at, text });
  }
  const strokes = lines.map(({ line }) => line);
  return [graticule(strokes, true), Plot.frame({ className: "ticks" }), labelled(labels, {})];
}
