import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser that CHROMIUM_PATH names, or else the first on PATH. Only CI may not go without one. */
export function findBrowser(env = process.env) {
  const onPath = (env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = env.CHROMIUM_PATH || onPath.find((path) => existsSync(path));
  if (found) return found;
  const advice = 'Put chromium on PATH, or set CHROMIUM_PATH.';
  if (env.CI === 'true') throw new Error(`The web pages cannot be tested without a browser. ${advice}`);
  // Vitest drops the console output of a file whose tests are all skipped.
  process.stderr.write(`Left out the tests of a web page: no browser was found. ${advice}\n`);
  return undefined;
}

/** Chromium reads only the last such list, so this one has to repeat what the tests need of Playwright's. */
const FEATURES_OFF = [
  // The address bar's popups, which cost each new profile more than most tests do.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'AimEnabled', 'LensOverlay'],
  // Traffic of the browser's own.
  ...['MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'PreconnectToSearch', 'HttpsUpgrades'],
  // What gets in the way of driving it.
  ...['PaintHolding', 'DestroyProfileOnBrowserClose', 'AvoidUnnecessaryBeforeUnloadCheckSync'],
  'AvoidCorsURLLoaderRestartOnRedirect',
];

export function launch(executablePath) {
  const onlyLoopback = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';
  const args = ['--disable-gpu', '--disable-quic', `--disable-features=${FEATURES_OFF}`, onlyLoopback];
  return chromium.launch({ executablePath, args });
}

/** Gathers a page's console errors, which include CSP violations, its dialogs, and its requests outside `homes`. */
export function faultsOf(page, homes) {
  const faults = [];
  page.on(
    'console',
    (message) => message.type() === 'error' && faults.push(`${message.text()} ${message.location().url}`),
  );
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  // Not `page.route`, with which the browser sends every request with `Cache-Control: no-cache`.
  page.on('request', (request) => {
    const url = request.url();
    if (!/^(?:data|blob):/.test(url) && !homes.some((home) => url.startsWith(home))) faults.push(`request: ${url}`);
  });
  return faults;
}
