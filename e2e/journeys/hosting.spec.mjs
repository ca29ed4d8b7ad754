import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { EditorPage } from '../editor-page.mjs';
import { serveFolder } from '../static-host.mjs';

// A browser trusts its own machine's address as it does HTTPS. Under another name, it withholds locks, the private disk
// and more.
const PLAIN_NAME = 'intranet.test';

test.use({
  serviceWorkers: 'allow',
  launchOptions: async ({ launchOptions }, use) =>
    use({ ...launchOptions, args: [`--host-resolver-rules=MAP ${PLAIN_NAME} 127.0.0.1`, '--no-proxy-server'] }),
});

for (const [host, isSecure] of [
  ['127.0.0.1', true],
  [PLAIN_NAME, false],
]) {
  test(`the page works from a static host under a sub-path, ${isSecure ? 'trusted' : 'over plain HTTP'}`, async ({
    page,
  }) => {
    const { address, missed, stop } = await serveFolder(join(import.meta.dirname, '../../dist/editor'));
    try {
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.message));
      await page.goto(address.replace('127.0.0.1', host));
      expect(await page.evaluate(() => isSecureContext)).toBe(isSecure);
      const editor = new EditorPage(page);
      await page.getByRole('button', { name: 'Network instance' }).click();
      await expect(editor.preview).toContainText('north-ring');
      await editor.onField('Delete', 'capacity');
      await editor.saved();
      await page.reload();
      await editor.named('tab', 'Table').click();
      await expect(editor.preview).toContainText('2031-03-08');
      expect(Object.keys(await editor.exported('JSON'))).toEqual(['name', 'nodes', 'sites', 'distances']);
      expect(readFileSync(await editor.download('Excel workbook'), 'latin1')).toMatch(/^PK/);
      expect({ errors, missed }).toEqual({ errors: [], missed: [] });
    } finally {
      stop();
    }
  });
}
