/** <w-theta>: the frame round the form and the figures, which load on demand. */

import { adoptStyles, type CSSResult, html, LitElement, nothing } from "lit";
import {
  type Catalog,
  checkResult,
  messageOf,
  type Options,
  type Progress,
  type Result,
  type WthetaError,
} from "../../worker/src/page.js";
import {
  displayAttributes,
  displayOf,
  names,
  optionAttributes,
  settableAttributes,
  sourceAttributes,
  textAttributes,
} from "./element/attributes.js";
import { followForm } from "./element/inputs.js";
import { nearestWithId } from "./element/nearest.js";
import { Starter } from "./element/starter.js";
import { statusBar } from "./element/status.js";
import { Surroundings } from "./element/surroundings.js";
import { configure, notLoaded, releaseEngine } from "./engine/engine.js";
import { Analysis } from "./state/analysis.js";
import { frameStyles } from "./ui/styles.js";

export { configure };

/** The elements that are in the document. */
const elements = new Set<WthetaElement>();
/** The milliseconds that the workers outlive the last element, since instant navigation may bring another. */
const grace = 1000;
let releasing: ReturnType<typeof setTimeout>;

export class WthetaElement extends LitElement {
  static override styles = frameStyles;
  /** For the standalone script, which can export nothing. */
  static configure = configure;

  static override get observedAttributes(): string[] {
    // biome-ignore lint/complexity/noThisInStatic: Lit's getter must see this class as `this`.
    return [...super.observedAttributes, "id", "form", "compact", ...settableAttributes];
  }

  /** A scenario to generate and analyse. */
  declare example: string | null;
  /** The example's expected number of galaxies. The option `seed` is its seed too. */
  declare galaxies: string | null;
  /** The address of a catalogue to analyse. */
  declare src: string | null;
  /** The id of the element whose analysis this one shows. */
  declare for: string | null;
  /** The views to show, separated by spaces, or "none". Unset, all of them. */
  declare view: string | null;
  /** The form's sections, or "none". Unset, all of them unless `view`, `for` or `result` is set. */
  declare controls: string | null;
  /** When it starts. Unset, as it comes into view. */
  declare load: "visible" | "click" | "eager" | null;
  /** The address of a picture to show until then. */
  declare poster: string | null;
  declare theme: "light" | "dark" | null;
  /** Set, the analysis outlasts a reload, in the store of this name. It is read once, at the start. */
  declare store: string | null;

  readonly #own = new Analysis(this);
  /** Its own or, with `for`, another element's. */
  #shown = this.#own;
  readonly #starter: Starter = new Starter(this, this.#own, () => [...elements].map((peer) => peer.#starter));
  readonly #surroundings = new Surroundings(this);
  /** Whether the display has yet to follow the attributes, and what is wrong with them. */
  #restyled = false;
  #displayError?: string;
  #inputs?: { form: Element; following: AbortController };

  #figures?: typeof import("./views/figures.js");
  #form?: typeof import("./form/form.js");
  #dropped?: typeof import("./samples/dropped.js");
  readonly #requested = new Set<string>();
  readonly #styles = [frameStyles];
  /** A first result's first view is painted before the others are drawn. */
  #painted = false;
  /** An opening example's curves come before the form's settings too, which take a browser as long to draw. */
  #withSettings = false;

  /** The last result. Setting one draws it and forgets the catalogue; setting text sets the attribute. */
  get result(): Result | undefined {
    return this.#shown.result;
  }

  set result(result: Result | string | undefined) {
    if (typeof result === "string") {
      this.setAttribute("result", result);
      return;
    }
    this.#starter.withdraw();
    try {
      this.#own.showResult(result ? checkResult(result, "The value of result") : undefined);
    } catch (thrown) {
      this.#own.fail(thrown);
    }
  }

  /** A catalogue to analyse in place of `src` or `example`: anything that `analyze` takes. */
  get catalog(): Catalog | undefined {
    return this.#starter.catalog;
  }

  set catalog(catalog: Catalog | undefined) {
    if (catalog !== this.#starter.catalog) this.#change("source");
    this.#starter.catalog = catalog;
  }

  /** Options as `analyze` takes them, laid over those of the attributes. */
  get options(): Options {
    return this.#starter.options;
  }

  set options(options: Options | undefined) {
    if (options !== this.#starter.options) this.#change("options");
    this.#starter.options = options ?? {};
  }

  get hasForm(): boolean {
    if (this.controls !== null) return this.controls !== "none";
    return !["view", "for", "result"].some((name) => this.hasAttribute(name));
  }

  /**
   * The attributes with which a new element would show what this one shows now, with all that the reader has
   * changed. Files appear by their names. Rejects where a setting has no attribute.
   */
  async snapshot(): Promise<Record<string, string>> {
    return (await import("./element/snapshot.js")).snapshot(this, this.#own);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A property that was set before the element was defined hides its accessor.
    for (const name of [...textAttributes, "catalog", "options", "result"]) {
      if (!Object.hasOwn(this, name)) continue;
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      if (value !== undefined) Reflect.set(this, name, value);
    }
    clearTimeout(releasing);
    elements.add(this);
    updateAll();
    this.#own.resume();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#followInputs();
    this.#own.suspend();
    this.#own.keeper?.release();
    this.#shown.unwatch(this);
    elements.delete(this);
    updateAll();
    if (elements.size === 0) releasing = setTimeout(releaseEngine, grace);
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (old === value) return;
    if (sourceAttributes.includes(name)) this.#change("source");
    else if (optionAttributes.has(name)) this.#change("options");
    else if (displayAttributes.includes(name)) this.#restyled = true;
    updateAll();
  }

  protected override willUpdate(): void {
    if (!this.isConnected) return;
    this.#followInputs();
    const owner = this.#owner();
    const shown = owner ? owner.#own : this.#own;
    if (shown !== this.#shown) this.#shown.unwatch(this);
    this.#shown = shown;
    shown.watch(this);
    if (this.#restyled && owner) this.#restyle();
    if ((this.load === "eager" || this.#surroundings.seen) && !this.#needsClick()) shown.wake();
    this.#starter.catchUp();
    if (!shown.awake) return;
    // The plotting library is slow to start, and must not hold up the workers' own start.
    // A view that is named may make its own data.
    const due = shown.hasWorkers || shown.source || shown.result || (this.view && !shown.progress);
    if (this.view !== "none" && due) {
      this.#fetchPart("figures", async () => {
        this.#figures = await import("./views/figures.js");
        if (shown.progress && !shown.result) this.#figures.rehearse();
        return this.#figures;
      });
    }
    if (this.hasForm) this.#fetchPart("form", async () => (this.#form = await import("./form/form.js")));
    if (this.#showsDropped())
      this.#fetchPart("samples", async () => (this.#dropped = await import("./samples/dropped.js")));
  }

  /** Whether it has a comparison or a cross-correlation from a file to show, which the views do not cover. */
  #showsDropped(): boolean {
    const { resultFile, samples, result } = this.#shown;
    const hasRoom = this.view === null || (this.hasForm && this.view !== "none");
    return hasRoom && !!resultFile && !!(samples.comparison ?? result?.second);
  }

  protected override render() {
    const analysis = this.#shown;
    const withForm = this.hasForm && analysis.awake;
    const form = withForm ? this.#form : undefined;
    const withViews = this.view !== "none";
    const busy = analysis.progress !== undefined || (withViews && !!analysis.result && !this.#painted);
    const { source, error, display } = analysis;
    const opensExample = source?.scenario && withViews && busy && !this.#painted;
    this.#withSettings ||= !!source && (!opensExample || !!error || display.settingsOpen);
    return html`
      <i class="ink" @transitionend=${this.#surroundings.inkChanged}></i>
      <div class="frame ${withForm ? (withViews ? "with-form" : "only-form") : ""} ${busy ? "busy" : ""}"
        .style=${this.theme ? "" : this.#surroundings.theme} @keydown=${keepKey}
        @dragover=${form?.allowDrop} @drop=${(event: DragEvent) => form?.dropCatalog(event, analysis)}>
        ${withForm ? html`<div class="inputs">${form?.form(analysis, names(this.controls), this.#withSettings)}</div>` : nothing}
        <div class="results ${withViews && !this.#painted && !error ? "unfilled" : ""}">
          ${this.#content(withViews, form)}
        </div>
      </div>`;
  }

  #content(withViews: boolean, form?: typeof import("./form/form.js")) {
    const analysis = this.#shown;
    if (!this.#owner()) {
      return html`<p class="note error" role="alert">
        for="${this.for}" leads to no analysis. Give that id to the &lt;w-theta&gt; that has the catalogue.</p>`;
    }
    const formId = this.getAttribute("form");
    const fault =
      formId !== null && !this.#inputs
        ? `form="${formId}" names no form. Give that id to a <form>.`
        : this.#displayError;
    if (fault) return html`<p class="note error" role="alert">${fault}</p>`;
    if (!analysis.awake) {
      return html`<div class="poster">
        <slot>${this.poster ? html`<img src=${this.poster} alt="">` : nothing}</slot>
        ${this.#needsClick() ? html`<button type="button" @click=${() => analysis.wake()}>Load the interactive figure</button>` : nothing}
      </div>`;
    }
    const { width } = this.#surroundings;
    const figures = withViews && width > 0 ? this.#figures : undefined;
    return html`
      ${statusBar(analysis, this.view === null, analysis === this.#own)}
      ${analysis.result || !withViews ? nothing : form?.preview(analysis)}
      ${this.#showsDropped() ? this.#dropped?.dropped(analysis) : nothing}
      ${figures?.figures(analysis, {
        names: names(this.view),
        width,
        firstOnly: !this.#painted,
        compact: this.hasAttribute("compact"),
        withForm: this.hasForm && names(this.controls).length === 0,
      })}`;
  }

  protected override updated(): void {
    this.#form?.revealFaults(this.renderRoot);
    const isDrawn = () =>
      this.#shown.result !== undefined && this.#figures !== undefined && this.#surroundings.width > 0;
    if (isDrawn() === this.#painted) return;
    requestAnimationFrame(() =>
      setTimeout(() => {
        this.#painted = isDrawn();
        this.requestUpdate();
      }),
    );
  }

  /** The element at the end of the chain of `for`, if it has an end. */
  #owner(passed: WthetaElement[] = []): WthetaElement | undefined {
    if (this.for === null) return this;
    const next = nearestWithId(this, this.for);
    return next instanceof WthetaElement && !passed.includes(next)
      ? next.#owner([...passed, next])
      : undefined;
  }

  #followInputs(): void {
    const id = this.isConnected ? this.getAttribute("form") : null;
    const form = id === null ? undefined : nearestWithId(this, id);
    if (form === this.#inputs?.form) return;
    this.#inputs?.following.abort("ended");
    this.#inputs = undefined;
    if (!(form instanceof HTMLFormElement)) return;
    this.#inputs = { form, following: new AbortController() };
    followForm(this, form, settableAttributes, this.#inputs.following.signal);
  }

  #restyle(): void {
    this.#restyled = false;
    this.#displayError = undefined;
    try {
      this.#shown.show(displayOf(this));
    } catch (thrown) {
      this.#displayError = messageOf(thrown);
    }
  }

  #needsClick(): boolean {
    return this.load === "click" || this.#owner()?.load === "click";
  }

  #change(what: "source" | "options"): void {
    this.#starter.change(what);
    this.requestUpdate();
  }

  /** Fetches a part of the page once, and adopts its styles, which no Content-Security-Policy forbids. */
  #fetchPart(part: string, fetchPart: () => Promise<{ styles: CSSResult[] }>): void {
    if (this.#requested.has(part)) return;
    this.#requested.add(part);
    fetchPart().then(
      ({ styles }) => {
        this.#styles.push(...styles);
        adoptStyles(this.renderRoot as ShadowRoot, this.#styles);
        this.requestUpdate();
      },
      (thrown) => this.#shown.fail(notLoaded(part, thrown)),
    );
  }
}

for (const name of textAttributes) {
  Object.defineProperty(WthetaElement.prototype, name, {
    get(this: Element) {
      return this.getAttribute(name);
    },
    set(this: Element, text: string | null | undefined) {
      if (text == null) this.removeAttribute(name);
      else this.setAttribute(name, text);
    },
  });
}

/** One element's coming, going or change may be what another's `for` waits for. */
function updateAll(): void {
  for (const element of elements) element.requestUpdate();
}

/** A host's shortcuts, such as Sphinx's "/" and arrows, cannot tell that a field in here has the focus. */
function keepKey(event: KeyboardEvent): void {
  const typing = (event.target as Element).matches("input[type=text], select");
  if (event.defaultPrevented || (typing && !["Tab", "Escape"].includes(event.key))) event.stopPropagation();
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
