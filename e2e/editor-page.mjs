// The editor as a person uses it: by what is written on the screen.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { gridpick } from './product.mjs';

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
    this.checks = this.named('region', 'Checks');
    this.alert = page.getByRole('alert');
  }

  /** In a new tab. */
  static async open(context, address) {
    const page = await context.newPage();
    await page.goto(address);
    return new EditorPage(page);
  }

  /** Closes the tab, and waits until the browser has let go of its session. */
  async close() {
    const watcher = await this.page.context().newPage();
    await watcher.goto(new URL('icon.svg', this.page.url()).href);
    const session = await this.page.evaluate(() => sessionStorage.getItem('gridpick.desk'));
    await this.page.close();
    await watcher.evaluate((id) => navigator.locks.request(`gridpick-desk-${id}`, () => {}), session);
    await watcher.close();
  }

  /** Closes the tab and opens another, which has only the kept copies of the files. */
  async nextVisit() {
    const address = this.page.url();
    await this.saved();
    await this.close();
    const next = await EditorPage.open(this.page.context(), address);
    await next.cell('A1').waitFor();
    return next;
  }

  async reload() {
    await this.saved();
    await this.page.reload();
    await this.cell('A1').waitFor();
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

  /** Opens files together with a layout of these keys. */
  async openWith(layout, files) {
    await this.open({ 'given.layout.json': JSON.stringify({ gridpick: 1, ...layout }), ...files });
  }

  saved() {
    return expect(this.page.getByText('Saved', { exact: true })).toBeVisible();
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

  /** Renames, deletes or keeps a field, by the button that shows when it is pointed at. */
  async onField(verb, name) {
    await this.fields.getByText(name, { exact: true }).first().hover();
    await this.press(`${verb} ${name}`);
  }

  /** Takes an item of a cell's menu, and then one of that item's own. */
  async correct(address, ...items) {
    await this.cell(address).click({ button: 'right' });
    for (const item of items) await this.named('menuitem', item).click();
    await this.press('Apply');
    await expect(this.page.getByRole('status')).toContainText(/is corrected|now ignored/);
    await this.press('Dismiss');
  }

  /** Takes an action from the menu of a selection, and waits for what it offers. */
  async offerFor(range, submenu, action) {
    await this.goTo(range);
    await this.cell(range.split(':')[0]).click({ button: 'right' });
    await this.named('menuitem', submenu).click();
    await this.named('menuitem', action).click();
    const offer = this.named('alertdialog', action);
    await expect(offer).toHaveAttribute('aria-busy', 'false');
    return offer;
  }

  async act(...action) {
    const offer = await this.offerFor(...action);
    await this.press('Apply');
    await expect(offer).toBeHidden();
  }

  /** In the text view. */
  async dragOverText(line, text) {
    const row = this.cell(`A${line}`);
    await expect(row).toContainText(text);
    const [whole, { x, y, width, height }] = await Promise.all([row.textContent(), row.boundingBox()]);
    const moveTo = (character) => this.page.mouse.move(x + ((character + 0.5) * width) / whole.length, y + height / 2);
    await moveTo(whole.indexOf(text));
    await this.page.mouse.down();
    await moveTo(whole.indexOf(text) + text.length - 1);
    await this.page.mouse.up();
  }

  /** What the command makes of a text, with the layout that is exported now. It must find no problem. */
  async readWithLayout(text) {
    const { stdout, stderr } = gridpick(['parse', '-l', await this.download('Layout'), '-'], text);
    expect(stderr).toBe('');
    return JSON.parse(stdout);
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
