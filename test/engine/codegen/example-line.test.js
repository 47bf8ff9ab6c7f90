import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { exampleLine } from '../../../lib/engine/codegen/example-line.ts';
import { interfaceOf } from '../../../lib/engine/codegen/interface.ts';
import { emit } from '../../../lib/index.ts';
import { derived, geometryText } from '../../support/derivations.js';
import { near } from '../../support/expect.js';
import { fileWith, needing, outputOf, pythonWith } from '../../support/programs.js';

for (const name of ['a', 'b']) {
  test(`the example's walls stay apart, whatever number ${name} is set to`, () => {
    for (const fixed of [0.001, 0.5, 1, 1.2, 1.5, 7, 1000]) {
      const derivation = derived('coax', 0, { gauge: 'mean', set: [`${name}=${fixed}`] });
      const { tapers } = exampleLine(derivation, interfaceOf(derivation));
      const [, { from, to }] = [...tapers].find(([{ source }]) => source !== name);
      for (const free of [from, to]) assert.ok(name === 'a' ? free > fixed : free < fixed, `${free} beside ${fixed}`);
    }
  });
}

const withNumpy = needing(test, 'NumPy', pythonWith('numpy'));
withNumpy('the example conserves power where a size is an angle and the map grows exponentially', async (python) => {
  const map = { x: 'c*cosh(z)*sin(eta*x)', z: 'c*sinh(z)*cos(eta*x)' };
  const keys = { functions: [], constants: ['c', 'b'], map, walls: [0, 'b'], symmetry: 'axial', field: 'scalar' };
  const source = await emit(fileWith(geometryText(keys)), { target: 'python', example: true });
  const rows = outputOf(python, [fileWith(source, 'kernel.py')])
    .trim()
    .split('\n');
  assert.is(rows.length, 5);
  for (const row of rows) near(Math.hypot(...row.split(' ').slice(1)), 1, 1e-8);
});

test.run();
