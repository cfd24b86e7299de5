/** <w-theta>: the attributes, and the frame round the form and the figures, which load on demand. */

import { type CSSResult, html, LitElement, nothing, type PropertyValues } from "lit";
import { messageOf, WthetaError } from "../../worker/src/error.js";
import { optionNames, parseOptions } from "../../worker/src/options.js";
import type { Result } from "../../worker/src/result.js";
import type { Options, Progress } from "../../worker/src/types.js";
import { Analysis, scenarios } from "./analysis.js";
import { statusBar } from "./status.js";
import { frameStyles } from "./styles.js";

/** Each option's attribute. HTML has its own `id`, so a join's is `join-id`; both follow `join`. */
const optionAttributes = new Map(
  [...optionNames]
    .sort((a, b) => Number(b === "join") - Number(a === "join"))
    .map((name) => [name === "id" ? "join-id" : name, name]),
);

export class WthetaElement extends LitElement {
  static override styles = frameStyles;

  static override properties = { example: {}, src: {}, view: {}, controls: {}, theme: { reflect: true } };

  static override get observedAttributes(): string[] {
    // biome-ignore lint/complexity/noThisInStatic: Lit's getter must see this class as `this`.
    return [...super.observedAttributes, ...optionAttributes.keys()];
  }

  /** A scenario to generate and analyse. */
  declare example?: string | null;
  /** The address of a catalogue to analyse. */
  declare src?: string | null;
  /** The views to show, separated by spaces. Unset, all of them. */
  declare view?: string | null;
  /** The form's sections, or "none". Unset, all of them unless `view` is set. */
  declare controls?: string | null;
  declare theme?: "light" | "dark" | null;

  readonly #analysis = new Analysis(this);
  readonly #resizes = new ResizeObserver(([entry]) => this.#resize(entry?.contentRect.width ?? 0));
  #figures?: typeof import("./views/figures.js");
  #form?: typeof import("./form/form.js");
  #requested = new Set<string>();
  #optionsChanged = false;
  #width = 0;

  /** The last result. Setting it draws that result and forgets the catalogue. */
  get result(): Result | undefined {
    return this.#analysis.result;
  }

  set result(result: Result | undefined) {
    this.#analysis.showResult(result);
  }

  get hasForm(): boolean {
    return this.controls == null ? this.view == null : this.controls !== "none";
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A result set before the element was defined hides the accessor.
    if (Object.hasOwn(this, "result")) {
      const { result } = this;
      Reflect.deleteProperty(this, "result");
      this.result = result;
    }
    void this.updateComplete.then(() => {
      const results = this.renderRoot.querySelector(".results");
      if (results && this.isConnected) this.#resizes.observe(results);
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (!optionAttributes.has(name) || old === value) return;
    this.#optionsChanged = true;
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const sourceChanged = changed.has("src") || changed.has("example");
    if (sourceChanged || this.#optionsChanged) this.#follow(sourceChanged);
    this.#optionsChanged = false;
    this.#load("figures", async () => (this.#figures = await import("./views/figures.js")));
    if (this.hasForm) this.#load("form", async () => (this.#form = await import("./form/form.js")));
  }

  protected override render() {
    const analysis = this.#analysis;
    const form = this.hasForm ? this.#form : undefined;
    return html`
      <div class="frame ${this.hasForm ? "with-form" : ""}" @dragover=${form?.allowDrop}
        @drop=${(event: DragEvent) => form?.dropCatalog(event, analysis)}>
        ${this.hasForm ? html`<div class="inputs">${form?.form(analysis, names(this.controls))}</div>` : nothing}
        <div class="results">
          ${statusBar(analysis, this.view == null)}
          ${analysis.result ? nothing : form?.preview(analysis)}
          ${this.#width > 0 ? this.#figures?.figures(analysis, names(this.view), this.#width) : nothing}
        </div>
      </div>`;
  }

  /** Starts the analysis that the attributes describe. */
  #follow(sourceChanged: boolean): void {
    const analysis = this.#analysis;
    try {
      const options = this.#attributeOptions();
      // While an example is still being generated, or after a faulty attribute, there is no source yet.
      if (!sourceChanged && analysis.source) void analysis.open(analysis.source, options);
      else if (this.src)
        void analysis.open({ catalog: new URL(this.src, this.baseURI), defaults: {} }, options);
      else if (this.example) void analysis.openExample(scenarioNamed(this.example), options);
    } catch (thrown) {
      analysis.fail(thrown);
    }
  }

  #attributeOptions(): Options {
    const given = [...optionAttributes].filter(([attribute]) => this.hasAttribute(attribute));
    return parseOptions(given.map(([attribute, name]) => [name, this.getAttribute(attribute) ?? ""]));
  }

  /** Fetches a part of the page once, and adopts its styles, which no Content-Security-Policy forbids. */
  #load(part: string, fetchPart: () => Promise<{ styles: CSSResult[] }>): void {
    if (this.#requested.has(part)) return;
    this.#requested.add(part);
    fetchPart().then(
      ({ styles }) => {
        this.shadowRoot?.adoptedStyleSheets.push(...styles.flatMap(({ styleSheet }) => styleSheet ?? []));
        this.requestUpdate();
      },
      (thrown) => {
        const message = `The ${part} did not load (${messageOf(thrown)}). Keep every wtheta file in one folder.`;
        this.#analysis.fail(new WthetaError("engine-unavailable", message));
      },
    );
  }

  #resize(width: number): void {
    if (Math.floor(width) === this.#width) return;
    this.#width = Math.floor(width);
    // Drawing changes the observed height, which an observer's own callback must not do.
    requestAnimationFrame(() => this.requestUpdate());
  }
}

/** The names in a list such as "sky matrix". An empty list means all. */
function names(list: string | null | undefined): string[] {
  return list?.split(/[\s,]+/).filter(Boolean) ?? [];
}

function scenarioNamed(name: string) {
  const scenario = scenarios.find((known) => known === name);
  if (scenario) return scenario;
  throw new WthetaError("bad-option", `There is no example "${name}". Choose ${scenarios.join(", ")}.`);
}

if (!customElements.get("w-theta")) customElements.define("w-theta", WthetaElement);

declare global {
  interface HTMLElementTagNameMap {
    "w-theta": WthetaElement;
  }
  interface GlobalEventHandlersEventMap {
    "wtheta-result": CustomEvent<Result>;
    "wtheta-progress": CustomEvent<Progress>;
    "wtheta-error": CustomEvent<WthetaError>;
  }
}
