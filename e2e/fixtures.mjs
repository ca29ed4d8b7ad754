import { test as base, expect } from '@playwright/test';
import { EditorPage } from './editor-page.mjs';
import { serveEditor } from './product.mjs';

export { expect };

/** `editor` is a first visit. A test fails if the page throws, or asks for anything but its own files. */
export const test = base.extend({
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { address, stop } = await serveEditor();
      await use(address);
      stop();
    },
    { scope: 'worker' },
  ],
  async editor({ page, address }, use) {
    const noise = [];
    page.on('pageerror', (error) => noise.push(error.message));
    page.on('console', (message) => message.type() === 'error' && noise.push(message.text()));
    page.on(
      'request',
      (request) => /^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || noise.push(request.url()),
    );
    await page.goto(address);
    await use(new EditorPage(page));
    expect(noise).toEqual([]);
  },
});
