import { expect, test } from 'vitest';
import { jsonArrayDocument } from './array.ts';

test.each([[[]], [[{ a: 'größe' }, { a: 'x\ny' }, null]]])('the lines of %j, cut anywhere, make an array', (items) => {
  const bytes = new TextEncoder().encode(items.map((item) => `${JSON.stringify(item)}\n`).join(''));
  for (let cut = 0; cut <= bytes.length; cut++) {
    let text = '';
    const writer = jsonArrayDocument((more) => void (text += more as string));
    writer.write(bytes.subarray(0, cut));
    writer.write(bytes.subarray(cut));
    writer.end();
    expect(JSON.parse(text)).toEqual(items);
  }
});
