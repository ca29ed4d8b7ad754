// The editor as a person uses it: by what is written on the screen.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';

/** A path, or `{ name: content }` for files that exist nowhere. */
const asUpload = (files) =>
  typeof files === 'string' || Array.isArray(files)
    ? files
    : Object.entries(files).map(([name, content]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) }));

export class EditorPage {
  constructor(page) {
    this.page = page;
    this.grid = this.named('grid', 'Sample');
    this.address = this.named('textbox', 'Go to');
    this.card = this.named('dialog', 'New field');
    this.fields = this.named('region', 'Fields');
    this.preview = this.named('region', 'Preview');
    this.problems = this.named('region', 'Problems');
    this.alert = page.getByRole('alert');
  }

  named(role, name, scope = this.page) {
    return scope.getByRole(role, { name, exact: true });
  }

  press(name) {
    return this.named('button', name).first().click();
  }

  /** Opens a button's menu, and takes an item. */
  async choose(button, item) {
    await this.press(button);
    await this.page.locator('[role^=menuitem]').getByText(item, { exact: true }).click();
  }

  /** By its address, such as `C4`, in a file whose rows are its lines. */
  cell(address) {
    const [, letter, line] = /^([A-Z])(\d+)$/.exec(address);
    return this.grid.locator(`[data-row="${line - 1}"][data-col="${letter.charCodeAt(0) - 65}"]`);
  }

  offer(input, files) {
    return this.page.locator(`input[aria-label="${input}"]`).setInputFiles(asUpload(files));
  }

  async open(files) {
    await this.offer('Open files', files);
    await this.cell('A1').waitFor();
  }

  async drag(from, to) {
    await this.cell(from).hover();
    await this.page.mouse.down();
    await this.cell(to).hover();
    await this.page.mouse.up();
  }

  async goTo(range) {
    await this.address.fill(range);
    await this.page.keyboard.press('Enter');
    await expect(this.grid).toBeFocused();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async openCard(range) {
    if (range) await this.goTo(range);
    await this.keys('Enter');
    await expect(this.card).toHaveAttribute('aria-busy', 'false');
  }

  /** Accepts the open card, under this name or the one that it proposes. */
  async accept(name) {
    const box = this.named('textbox', 'Field name');
    if (name) await box.fill(name);
    await box.press('Enter');
    await expect(this.card).toBeHidden();
  }

  async addField(range, name) {
    await this.openCard(range);
    await this.accept(name);
  }

  /** The path of the file that an item of the Export menu downloads. */
  async download(item) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.choose('Export', item)]);
    return download.path();
  }

  async exported(item) {
    const text = readFileSync(await this.download(item), 'utf8');
    return item === 'JSON' || item === 'Layout' ? JSON.parse(text) : text;
  }
}
