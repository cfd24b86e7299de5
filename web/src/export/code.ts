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
import { exampleSeed, type Source } from "../source.js";

type Writer = (source: Source, options: Options) => string;

export const writers: Record<string, Writer> = {
  Link: (source, options) =>
    location.href.replace(/#.*/, "") +
    formatLink({ options: nameable(source, options), example: source.scenario }),
  HTML: tag,
  JavaScript: (source, options) => formatJavaScript(recipe(source, options)),
  Command: (source, options) => formatCommand(recipe(source, options)),
};

function recipe(source: Source, given: Options): Recipe {
  const { catalog, scenario, field } = source;
  const options = nameable(source, given);
  return scenario ? { example: { scenario, ...field }, options } : { catalog, options };
}

/** The randoms that come with a field's holes have no file to name. */
function nameable({ defaults }: Source, options: Options): Options {
  if (defaults.randoms && defaults.randoms === options.randoms)
    throw new Error(
      "This field's randoms were generated with it, and cannot be named. Copy the page's own tag.",
    );
  return options;
}

/** A tag lays its options over its example's, and has one seed for the field and the analysis. */
function tag(source: Source, given: Options): string {
  const { scenario, field, defaults } = source;
  if (!scenario) return formatHtml(recipe(source, given));
  const options = merged(nameable(source, given), {
    footprint: given.footprint ?? (given.randoms ? undefined : "auto"),
  });
  const text = (options: Options) => JSON.stringify(formatOptions(options));
  if (
    (options.seed ?? exampleSeed) !== field?.seed ||
    text(merged({ ...defaults, randoms: undefined }, options)) !== text(options)
  )
    throw new Error("A tag cannot give its example these settings. Copy the JavaScript or the command.");
  return formatHtml(recipe(source, options));
}
