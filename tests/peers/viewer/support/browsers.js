// Needs chromium and firefox-esr on the PATH, or named by CHROMIUM and FIREFOX. BROWSERS=firefox tries only that one.
import puppeteer from "puppeteer-core";
import { output } from "../../../support/harness.js";

/** Neither browser may look up a name, so nothing but a server at 127.0.0.1 can be reached. */
const BROWSERS = {
  chromium: {
    program: "chromium",
    browser: "chrome",
    args: [
      "--no-sandbox",
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  },
  firefox: {
    program: "firefox-esr",
    browser: "firefox",
    // Without this, a release ignores the address that stands in for its server of settings.
    env: { ...Deno.env.toObject(), MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "network.proxy.type": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "dom.push.connection.enabled": false,
      "media.gmp-manager.updateEnabled": false,
      "app.normandy.enabled": false,
      "datareporting.healthreport.uploadEnabled": false,
      "dom.ipc.processPrelaunch.enabled": false,
      // With no screen, Firefox would report that there is no pointer. This is a mouse that can hover.
      "ui.primaryPointerCapabilities": 6,
      "ui.allPointerCapabilities": 6,
    },
  },
};

const START_TIMEOUT_MS = 120_000;
const started = new Map();

/** The browsers in which each scenario runs. */
export const BROWSER_NAMES = Deno.env.get("BROWSERS")?.split(",") ?? Object.keys(BROWSERS);

/** A browser, which is started once for all the tests of a run. */
export function browserNamed(name) {
  if (!started.has(name)) started.set(name, start(name));
  return started.get(name);
}

async function start(name) {
  const { program, ...options } = BROWSERS[name];
  const executablePath = Deno.env.get(name.toUpperCase()) ?? (await output("which", [program])).trim();
  return await puppeteer.launch({ ...options, executablePath, timeout: START_TIMEOUT_MS });
}

Deno.test.afterAll(() => Promise.allSettled([...started.values()].map(async (browser) => (await browser).close())));
