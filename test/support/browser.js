import { needing, onPath } from './programs.js';

/** Registers a test that is given a page in Chromium. */
export function inBrowser(test, name, body) {
  needing(
    test,
    'Chromium',
    onPath('chromium'),
  )(name, async (executablePath) => {
    const { chromium } = await import('playwright-core');
    const browser = await chromium.launch({
      executablePath,
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
    });
    try {
      await body(await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}
