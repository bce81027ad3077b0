import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

/** For a test's `skip` option. CI skips nothing: there, a missing browser fails the test. */
export const withoutBrowser =
  executablePath || process.env.CI ? false : 'Chromium is not on PATH; install it or set CHROMIUM_PATH';

export function launchBrowser(): Promise<Browser> {
  if (!executablePath) throw new Error('Chromium is not on PATH; install it or set CHROMIUM_PATH');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}
