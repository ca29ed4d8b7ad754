import { expect, test } from 'vitest';
import { readLayout } from '../read-layout.ts';
import { retypeField } from './edits.ts';

test.each([
  [
    { type: 'date', format: 'dd.MM.yyyy', min: '2031-01-01', max: '2031-12-31' },
    'datetime',
    { format: 'dd.MM.yyyy', min: '2031-01-01T00:00:00', max: '2031-12-31T23:59:59.999999' },
  ],
  [
    { type: 'datetime', format: 'dd.MM.yyyy HH:mm', default: '2031-01-01T08:00' },
    'date',
    { format: 'dd.MM.yyyy HH:mm', default: '2031-01-01' },
  ],
  [{ type: 'date', format: 'dd.MM.yyyy', min: '2031-01-01' }, 'time', {}],
  [{ type: 'number', default: 0, min: 1 }, 'text', { default: '0' }],
  [{ type: 'number', default: 1.5, max: 9 }, 'decimal', { default: '1.5', max: 9 }],
  [{ type: 'number', default: 1.5 }, 'integer', {}],
  [{ default: 'none', oneOf: ['1', '2'] }, 'integer', { oneOf: [1, 2] }],
  [{ type: 'number', default: 0 }, 'date', {}],
])('%j as %s', (options, type, kept) => {
  const layout = readLayout({ gridpick: 1, fields: [{ name: 'a', ...options }] });
  const [field] = readLayout(retypeField(layout, ['a'], { type })).fields;
  expect({ type: 'text', ...field }).toEqual({ name: 'a', type, ...kept });
});
