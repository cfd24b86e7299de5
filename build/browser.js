// Finds a Chromium for the tests and the benchmark, and installs one where it can.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { root } from "./project.js";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The browser named by CHROMIUM, else one on the PATH, else Playwright's own. */
export function chromiumPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = [
    process.env.CHROMIUM ?? "",
    ...names.flatMap((name) => folders.map((folder) => join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    chromium.executablePath(),
  ];
  return candidates.find((path) => existsSync(path));
}

/** Makes sure that `chromiumPath` finds a browser, or ends the script saying what to install. */
export function installChromium() {
  const debian = [
    ["apt-get", "update", "-qq"],
    ["apt-get", "install", "-y", "-qq", "chromium"],
  ];
  const steps = [...(process.getuid?.() === 0 ? debian : []), ["npx", "playwright", "install", "chromium"]];
  for (const [program = "", ...args] of steps) {
    if (chromiumPath()) return;
    spawnSync(program, args, { cwd: root, stdio: "inherit" });
  }
  if (chromiumPath()) return;
  console.error(
    "No Chromium was found, and none could be installed. Install Chromium or Chrome " +
      "(on Debian: sudo apt-get install chromium), or set CHROMIUM to its path.",
  );
  process.exit(1);
}

export function launchChromium() {
  return chromium.launch({ executablePath: chromiumPath() });
}
