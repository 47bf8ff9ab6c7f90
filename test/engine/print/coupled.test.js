import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { DERIVE_FORMATS } from '../../../lib/api/choices.ts';
import { derive } from '../../../lib/index.ts';
import { geometryText } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';
import { fileWith, folderWith, needing, onPath, outputOf, pythonWith, warpline } from '../../support/programs.js';

const coupled = (geometry, options) => derive(geometry, { form: 'coupled', ...options });

test('the command gives the matrices as JSON, and the library the same', async () => {
  const { stdout, stderr } = warpline([
    'derive',
    'plate',
    '--form',
    'coupled',
    '--amplitudes',
    '2',
    '--format',
    'json',
  ]);
  const json = JSON.parse(stdout);
  assert.equal(json.coupled.G, [
    ['0', "-a'"],
    ['0', "-a'/3"],
  ]);
  assert.equal(json, (await coupled('plate', { amplitudes: 2 })).toJSON());
  assert.is(stderr, '');
});

test('every format is written, whole and as a fragment', async () => {
  const equations = await coupled('coax');
  for (const format of DERIVE_FORMATS) {
    for (const equationsOnly of [false, true]) assert.match(await equations.render(format, { equationsOnly }), /\bG/);
  }
  assert.match(await equations.render('text'), /h = A0 \+ \(2\*u - 1\)\*A1 \+ [^]*M_0_0 = L\n/);
});

test('an option of the other form is not passed over in silence', async () => {
  assert.match((await coupled('plate', { order: 4 })).warnings[0], 'ignored the order');
  assert.match((await derive('plate', { form: 'telegrapher', amplitudes: 2 })).warnings[0], 'ignored the amplitudes');
  assert.is((await derive('plate', { amplitudes: 2 })).form, 'coupled');
  await refused(() => coupled('plate', { verify: true }), /certificate/);
  for (const amplitudes of [0, 2.5, 1000, 'many']) await refused(() => coupled('plate', { amplitudes }), /amplitudes/);
});

/** The wall is called G, like one of the matrices. */
const OWN = geometryText({ functions: ['G'], walls: [0, 'G'] });

needing(
  test,
  'SymPy',
  pythonWith('sympy'),
)('SymPy finds the matrices again from the shapes', async (python) => {
  const script = `
from result import *
across = lambda f: sp.Matrix(3, 3, lambda j, k: sp.integrate(sp.expand(f(shapes[j], shapes[k])), (x, 0, G_)))
forms = [lambda f, g: f*g, lambda f, g: f*g.diff(z), lambda f, g: f.diff(z)*g.diff(z) + f.diff(x)*g.diff(x) + T*f*g]
print([(across(form) - matrix).expand().is_zero_matrix for form, matrix in zip(forms + forms[1:2], (M, G, K, G.T))])`;
  const folder = folderWith({ 'result.py': await (await coupled(fileWith(OWN))).render('sympy'), 't.py': script });
  assert.match(outputOf(python, ['t.py'], folder), /^\[True, True, True, (?:False|None)\]/);
});

needing(
  test,
  'Maxima',
  onPath('maxima'),
)('Maxima loads them as matrices', async (maxima) => {
  const folder = folderWith({
    'result.mac': await (await coupled(fileWith(OWN))).render('maxima'),
    't.mac': 'load("result.mac")$ print("RESULT", is(determinant(M) = G_(z)^3/15), matrixp(G))$',
  });
  assert.match(outputOf(maxima, ['--very-quiet', '-b', 't.mac'], folder), /^RESULT true true/m);
});

test.run();
