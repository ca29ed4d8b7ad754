// Real layouts, which are kept beside the project and not in it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

const CORPUS = join(import.meta.dirname, '../../../shared/corpus');
const PARTS = 4;

test.skip(!existsSync(CORPUS), 'There is no corpus beside the project.');
test.use({ viewport: { width: 1024, height: 700 } });

for (let part = 0; part < PARTS; part++) {
  test(`the corpus's layouts are inspected, edited and exported unchanged, part ${part + 1}`, async ({ editor }) => {
    test.slow();
    const families = readdirSync(CORPUS).filter((name) => existsSync(join(CORPUS, name, 'layout.json')));
    expect(families.length).toBeGreaterThan(0);
    for (const family of families.filter((_, index) => index % PARTS === part)) {
      await test.step(family, async () => {
        const [path, files] = ['layout.json', 'files'].map((name) => join(CORPUS, family, name));
        const layout = JSON.parse(readFileSync(path, 'utf8'));
        await editor.open(join(files, readdirSync(files)[0]));
        await editor.offer('Open layout', path);
        await new Inspector(editor).tour(layout);
      });
    }
  });
}
