// Points at text as a user of the editor does, by addresses, and reads other text with what comes of it.

import { parse, readLayout } from '../../index.ts';
import { runOnBytes } from '../../input/byte-source.ts';
import { openRows } from '../../input/open.ts';
import { addField, emptyLayout, setSplit } from '../../layout/edit/edits.ts';
import { inputBytes } from '../../read/prepare.ts';
import { offersFor } from '../actions/index.ts';
import { correct } from '../corrections/correct.ts';
import { Excerpt } from '../samples/excerpt.ts';
import { propose } from '../selection/propose.ts';

/** `C4`, `A2:B3`, whole lines `2:5`, characters `3.5:3.9`; several with `+`. */
function selectionOf(address) {
  const ranges = address.split('+').map((range) => {
    const [from, to = from] = range.split(':').map((corner) => {
      const [, letters, line, character] = /^([A-Z]+)?(\d+)(?:\.(\d+))?$/.exec(corner);
      const col = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) : character;
      return { row: line - 1, col: col && col - 1 };
    });
    const cols = [from.col ?? 0, to.col ?? 999];
    return { top: from.row, bottom: to.row + 1, left: Math.min(...cols), right: Math.max(...cols) + 1 };
  });
  return { ranges, isText: address.includes('.') };
}

export class Pointer {
  constructor(...texts) {
    this.texts = texts;
    this.examples = [];
    this.layout = emptyLayout();
    this.layout = setSplit(this.layout, this.excerptOf(texts[0]).source.split);
  }

  excerptOf(text, around = 0) {
    const bytes = inputBytes(text);
    const rowSource = runOnBytes(openRows(this.layout, { detect: true }), bytes);
    runOnBytes(rowSource.extend(), bytes);
    return runOnBytes(Excerpt.of(rowSource, around), bytes);
  }

  othersThan(index) {
    return this.texts.filter((_, other) => other !== index).map((text) => this.excerptOf(text));
  }

  offer(address, choices) {
    const selection = selectionOf(address);
    return propose(
      this.excerptOf(this.texts[0], selection.ranges[0].top),
      this.layout,
      selection,
      choices,
      this.othersThan(0),
    );
  }

  name(address, name, choices) {
    const { layout, field, parent, examples } = this.offer(address, choices);
    this.examples.push(...examples.map((one) => ({ ...one, path: [...parent, name ?? field.name] })));
    this.layout = readLayout(addField(layout, { ...field, name: name ?? field.name }, parent));
    return this;
  }

  offers(address, kind) {
    const selection = selectionOf(address);
    return offersFor(kind, this.excerptOf(this.texts[0]), this.layout, selection, this.othersThan(0));
  }

  act(address, kind, choice = 0) {
    this.layout = readLayout(this.offers(address, kind)[choice].layout);
    return this;
  }

  correct(address, kind, path, file = 0) {
    const correction = { kind, path: path?.split('.') };
    // The file that is pointed in changes places with the first.
    const swapped = (index) => (index === file ? 0 : index === 0 ? file : index);
    const renumbered = (examples) => examples.map((one) => ({ ...one, file: swapped(one.file) }));
    const files = this.texts.map((_, index) => this.excerptOf(this.texts[swapped(index)]));
    const { layout, examples } = correct(
      files,
      this.layout,
      selectionOf(address),
      correction,
      renumbered(this.examples),
    );
    [this.layout, this.examples] = [readLayout(layout), renumbered(examples)];
    return this;
  }

  /** The value, or else the errors. */
  read(text = this.texts[0]) {
    const { value, problems } = parse(this.layout, text);
    const errors = problems.filter(({ severity }) => severity === 'error');
    return errors.length > 0 ? errors : value;
  }
}

export const lines = (...rows) => `${rows.join('\n')}\n`;

export const optionsOf = ({ questions }, key) =>
  questions
    .find((question) => question.key === key)
    .options.map((option) => ({ ...option, words: option.words.map((part) => part.name ?? part).join('') }));
