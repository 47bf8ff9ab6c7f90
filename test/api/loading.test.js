import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep } from '../../lib/index.ts';
import { inBrowser } from '../support/browser.js';
import { apart, below } from '../support/expect.js';
import { example, folderWith, outputOf, ROOT } from '../support/programs.js';

test('a sweep on a committed kernel loads nothing of the engine, and neither nerdamer nor KaTeX', () => {
  const folder = folderWith({
    'hooks.mjs': `import { appendFileSync } from 'node:fs';
      export const load = (url, context, next) => (appendFileSync('loaded.txt', url + '\\n'), next(url, context));`,
    'main.mjs': `import { createRequire, register } from 'node:module';
      register('./hooks.mjs', import.meta.url);
      const { sweep } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/lib/index.js')))});
      await sweep(${JSON.stringify(example('cone.yaml'))}, { frequencies: [1e9] });
      console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n'));`,
  });
  const loaded = outputOf(process.execPath, ['main.mjs'], folder) + readFileSync(join(folder, 'loaded.txt'), 'utf8');
  assert.match(loaded, 'generated/kernels/coax.js');
  assert.not.match(loaded, /nerdamer|katex|lib\/engine\//);
});

inBrowser(test, 'a browser bundle gives the same sweep', async (page) => {
  const stdin = { contents: `export * from 'warpline';`, resolveDir: ROOT };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    platform: 'browser',
    globalName: 'warpline',
    write: false,
  });
  assert.not.match(outputFiles[0].text, /nerdamer|katex/i);

  await page.addScriptTag({ content: outputFiles[0].text });
  const { s11 } = await page.evaluate(
    async (text) => {
      const { parseLine, sweep: run } = globalThis.warpline;
      return run(await parseLine(text), { frequencies: [9e9] });
    },
    readFileSync(example('cone.yaml'), 'utf8'),
  );
  below(apart(s11[0], (await sweep(example('cone.yaml'), { frequencies: [9e9] })).s11[0]), 1e-10);
});

test.run();
