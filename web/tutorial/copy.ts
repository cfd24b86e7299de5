/** "Copy this figure": a figure's HTML as it now stands, with the script that makes it live. */

/** `script` is the address of wtheta.js. Where there is none, the copy says what to fetch. */
export function offerCopies(script?: string): void {
  const preamble = script
    ? `<script type="module" src="${script}"></script>`
    : '<!-- Put wtheta\'s scripts and wtheta.wasm beside this page. -->\n<script type="module" src="wtheta.js"></script>';
  for (const figure of document.querySelectorAll<HTMLElement>(".tutorial figure")) {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "copy",
      textContent: "Copy this figure",
    });
    const status = Object.assign(document.createElement("span"), { role: "status" });
    const text = Object.assign(document.createElement("textarea"), {
      readOnly: true,
      hidden: true,
      rows: 8,
      ariaLabel: "The figure's HTML",
    });
    const offer = Object.assign(document.createElement("span"), { className: "offer" });
    offer.append(" ", button, " ", status, text);
    figure.querySelector("figcaption")?.append(offer);
    button.onclick = async () => {
      text.value = `${preamble}\n${markup(figure)}\n`;
      text.hidden = false;
      try {
        await navigator.clipboard.writeText(text.value);
        status.textContent = "Copied. Paste it into any page.";
      } catch {
        text.select();
        status.textContent = "The browser kept the clipboard to itself. Copy the text below.";
      }
    };
  }
}

function markup(figure: HTMLElement): string {
  // A document without a window, in which the copy's elements stay inert.
  const copy = document.implementation.createHTMLDocument().importNode(figure, true);
  copy.querySelector(".offer")?.remove();
  for (const input of copy.querySelectorAll("input")) {
    if (input.type === "radio") input.defaultChecked = input.checked;
    else input.defaultValue = input.value;
  }
  // An empty page may be read in any encoding.
  return copy.outerHTML
    .replace(/\n {4}/g, "\n")
    .replace(/[^\0-\x7f]/gu, (letter) => `&#${letter.codePointAt(0)};`);
}
