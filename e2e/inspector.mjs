// The inspector as a person uses it.
import { expect } from '@playwright/test';

export class Inspector {
  constructor(editor) {
    this.editor = editor;
    this.region = editor.named('region', 'Inspector');
    this.title = this.region.getByRole('heading');
    this.reason = this.region.getByRole('alert');
  }

  row(name) {
    return this.editor.named('row', name, this.editor.fields).first();
  }

  async open(name) {
    const text = this.row(name).getByText(name, { exact: true }).first();
    // The tree takes back a scroll that it has not yet heard of when it gets the focus.
    await text.hover();
    await text.click();
    await expect(this.title).toHaveText(name);
  }

  unfold(section) {
    return this.region.locator('summary', { hasText: section }).click();
  }

  control(role, name) {
    return this.editor.named(role, name, this.region);
  }

  pick(name, option) {
    return this.control('combobox', name).selectOption(option);
  }

  async type(name, text) {
    await this.control('textbox', name).fill(text);
    await this.editor.keys('Enter');
  }

  /** Looks at every field and at the settings, changes the layout's note, and finds all else as it was written. */
  async tour(layout) {
    const { editor } = this;
    const namesIn = ({ fields = [] }) => fields.flatMap((field) => [field.name, ...namesIn(field)]);
    const names = namesIn(layout);
    await expect(editor.fields.locator('.field-name')).toHaveText(names);
    await this.open(names[0]);
    for (const [index, name] of names.entries()) {
      if (index > 0) await editor.keys('ArrowDown', 'Enter');
      // No menu is left at “choose…”. A search by role would take longer than all the rest.
      await expect(
        editor.page.locator('.inspector:not(:has(select:not([title], [aria-label^=Insert]))) h2'),
      ).toHaveText(name);
    }
    await editor.press('File settings');
    await expect(this.title).toHaveText('File settings');
    if (!(await this.control('textbox', 'Note').isVisible())) await this.unfold('About');
    await this.type('Note', 'Looked at');
    const exported = await editor.exported('Layout');
    expect(exported.description).toBe('Looked at');
    expect(JSON.stringify({ ...exported, description: layout.description })).toBe(JSON.stringify(layout));
  }
}
