import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kernel } from '../../../generated/kernels/coax-spherical.ts';
import { operationCount } from '../../../lib/engine/codegen/graph.ts';
import { kernelOnDemand } from '../../../lib/engine/codegen/interpret.ts';
import { Lowering } from '../../../lib/engine/codegen/lowering.ts';
import { loadGeometry } from '../../../lib/engine/derive/catalogue.ts';
import { algebraSystemOf } from '../../../lib/engine/print/algebra-systems.ts';
import { generatedFiles } from '../../../scripts/generated-files.ts';
import { derived } from '../../support/derivations.js';
import { below, near } from '../../support/expect.js';
import { folderWith, needing, outputOf, pythonWith, ROOT } from '../../support/programs.js';

test('generated/ is what "npm run generate" writes', async () => {
  const folder = join(ROOT, 'generated');
  const wanted = await generatedFiles();
  const found = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  assert.equal(
    found.map((entry) => relative(folder, join(entry.parentPath, entry.name))).sort(),
    [...wanted.keys()].sort(),
  );
  for (const [path, text] of wanted) assert.ok(readFileSync(join(folder, path), 'utf8') === text, `${path} is stale`);
});

test('a kernel made on demand equals the committed one', () => {
  const { line } = kernelOnDemand(loadGeometry('coax-spherical'), { line: 4, shapes: 0 });
  const run = ({ inputs, run: routine }) =>
    routine(inputs.map(([name, j]) => (name === 'sb' ? 2 : 0.7 / (j + name.length)))).flat();
  run(kernel.line[4]).forEach((value, i) => near(run(line[4])[i], value, 1e-12 * Math.abs(value)));
});

const CSE = `
from coax import *
results = [sum(series) for series in (M, K, P, Q, alpha, beta)]
jets = sorted(set().union(*(r.atoms(sp.Derivative) for r in results)), key=str) + [a, b]
names = {jet: sp.Symbol("j%d" % i) for i, jet in enumerate(jets)}
for pair in (results[0:2], results[2:4]):
    steps, rest = sp.cse([r.xreplace(names) for r in pair])
    print(sum(sp.count_ops(e) for e in [value for _, value in steps] + rest))
`;

needing(
  test,
  'SymPy',
  pythonWith('sympy'),
)("the coax kernel at order 4 needs fewer operations than SymPy's cse leaves", (python) => {
  const derivation = derived('coax', 4, { gauge: 'mean' });
  const { M, K, P, Q } = derivation;
  const folder = folderWith({ 'coax.py': algebraSystemOf(derivation, 'sympy'), 'count.py': CSE });
  const theirs = outputOf(python, ['count.py'], folder).trim().split('\n').map(Number);
  const ours = [
    [M, K],
    [P, Q],
  ].map((pair) => operationCount(new Lowering(derivation).series(pair.map((series) => series.through(4)))));
  console.log(`operations for M, K and for P, Q: ${ours.join(' and ')}; after cse: ${theirs.join(' and ')}`);
  ours.forEach((count, i) => below(count, theirs[i]));
});

test.run();
