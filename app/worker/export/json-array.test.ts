import { expect, test } from 'vitest';
import { jsonArrayDocument } from './json-array.ts';

test.each([[[]], [[{ a: 'größe' }, { a: 'x\ny' }, null]]])('the lines of %j, cut anywhere, make an array', (items) => {
  const bytes = new TextEncoder().encode(items.map((item) => `${JSON.stringify(item)}\n`).join(''));
  for (let cut = 0; cut <= bytes.length; cut++) {
    let text = '';
    const pack = jsonArrayDocument((more) => void (text += more as string));
    pack.write(bytes.subarray(0, cut));
    pack.write(bytes.subarray(cut));
    pack.end();
    expect(JSON.parse(text)).toEqual(items);
  }
});
