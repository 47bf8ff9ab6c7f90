import { ESLint } from 'eslint';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT } from '../support/programs.js';

const eslint = new ESLint({ cwd: ROOT });

async function faultsOf(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'warpline/layers').length;
}

test('a wrong import is caught at any depth, and in any form', async () => {
  for (const [file, code] of [
    ['lib/lines/evaluate/series/new.ts', "import '../../../engine/algebra/poly.js';"],
    ['lib/lines/numeric/deep/er/new.ts', "export * from '../../../part/line.js';"],
    ['lib/lines/part/new.ts', "await import('../analysis/sweep.js');"],
    ['lib/lines/part/new.ts', "import './table/../../analysis/sweep.js';"],
    ['lib/engine/codegen/targets/new.ts', "export type T = import('../../../lines/part/line.js').Line;"],
    ['lib/engine/verify/new.ts', "export { derive } from '../derive/derivation.js';"],
    ['lib/engine/algebra/packed/new.ts', "import '../poly.js';"],
    ['lib/engine/algebra/new.ts', "import 'nerdamer';"],
    ['lib/elsewhere/new.ts', ''],
  ])
    assert.is(await faultsOf(file, code), 1, `${file}: ${code}`);
});

test('an import that runs the right way passes', async () => {
  assert.is(await faultsOf('lib/lines/evaluate/series/new.ts', "import '../../../kernel/kernel.js';"), 0);
  assert.is(await faultsOf('lib/engine/verify/new.ts', "export type { Frame } from '../derive/frame.js';"), 0);
});

test.run();
