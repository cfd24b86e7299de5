/** The ways back to an analysis, as text: a link, a tag, a script and a command. */

import {
  formatCommand,
  formatHtml,
  formatJavaScript,
  type Recipe,
} from "../../../worker/src/formats/copy.js";
import { formatLink } from "../../../worker/src/formats/link.js";
import { formatOptions } from "../../../worker/src/formats/option-text.js";
import type { Options } from "../../../worker/src/types.js";
import { merged } from "../options.js";
import type { Source } from "../source.js";

type Writer = (source: Source, options: Options) => string;

export const writers: Record<string, Writer> = {
  Link: ({ scenario }, options) =>
    location.href.replace(/#.*/, "") + formatLink({ options, example: scenario }),
  HTML: tag,
  JavaScript: (source, options) =>
    withSeed(formatJavaScript(recipe(source, options)), /galaxies: \d+/, ", seed: ", source),
  Command: (source, options) =>
    withSeed(formatCommand(recipe(source, options)), /--galaxies \d+/, " --seed ", source),
};

function recipe({ catalog, scenario, field }: Source, options: Options): Recipe {
  return scenario ? { example: { scenario, galaxies: field?.galaxies }, options } : { catalog, options };
}

/** Puts a generated field's seed after its size. */
function withSeed(code: string, size: RegExp, words: string, { field }: Source): string {
  return field?.seed === undefined ? code : code.replace(size, `$&${words}${field.seed}`);
}

/** A tag lays its options over its example's, and has one seed for the field and the analysis. */
function tag(source: Source, given: Options): string {
  const { scenario, field, defaults } = source;
  if (!scenario) return formatHtml(recipe(source, given));
  const options = merged(given, { footprint: given.footprint ?? (given.randoms ? undefined : "auto") });
  const text = (options: Options) => JSON.stringify(formatOptions(options));
  if (options.seed !== field?.seed || text(merged(defaults, options)) !== text(options))
    throw new Error("A tag cannot give its example these settings. Copy the JavaScript or the command.");
  return formatHtml(recipe(source, options)).replace(/example="\w+"/, `$& galaxies="${field?.galaxies}"`);
}
