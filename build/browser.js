// Finds the browsers for the tests and the benchmark, and installs them where it can.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { onPath, root } from "./project.js";

/** The browser named by CHROMIUM, else one on the PATH, else Playwright's own. */
export function chromiumPath() {
  return [
    process.env.CHROMIUM ?? "",
    ...onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

/** The browser named by FIREFOX, else one on the PATH. */
export function firefoxPath() {
  return [
    process.env.FIREFOX ?? "",
    ...onPath("firefox-esr", "firefox"),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
  ].find((path) => existsSync(path));
}

/**
 * Runs commands in turn until a program is found, and says whether it is.
 * @param {() => string | undefined} find
 * @param {string[][]} commands
 */
function install(find, commands) {
  for (const [program = "", ...args] of commands) {
    if (find()) break;
    spawnSync(program, args, { cwd: root, stdio: "inherit" });
  }
  return find() !== undefined;
}

/** @param {string} name */
function fromDebian(name) {
  if (process.getuid?.() !== 0) return [];
  return [
    ["apt-get", "update", "-qq"],
    ["apt-get", "install", "-y", "-qq", name],
  ];
}

/** Makes sure that `chromiumPath` finds a browser, or ends the script saying what to install. */
export function installChromium() {
  if (install(chromiumPath, [...fromDebian("chromium"), ["npx", "playwright", "install", "chromium"]]))
    return;
  console.error(
    "No Chromium was found, and none could be installed. Install Chromium or Chrome " +
      "(on Debian: sudo apt-get install chromium), or set CHROMIUM to its path.",
  );
  process.exit(1);
}

/** Installs Firefox ESR where it can. Without one its tests skip, and say what to install. */
export function installFirefox() {
  return install(firefoxPath, fromDebian("firefox-esr"));
}

export function launchChromium() {
  return chromium.launch({ executablePath: chromiumPath() });
}
