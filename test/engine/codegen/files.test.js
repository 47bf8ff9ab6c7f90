import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { emitKernel } from '../../../lib/api/emit.ts';
import { kernelOnDemand } from '../../../lib/engine/codegen/interpret.ts';
import { parseGeometry } from '../../../lib/engine/derive/geometry.ts';
import { geometryText } from '../../support/derivations.js';
import { below, near, refused } from '../../support/expect.js';
import { example, folderWith, needing, onPath, outputOf } from '../../support/programs.js';
import { numbersIn, TOOLCHAINS } from './toolchains.js';

const withOctave = needing(test, 'Octave', onPath('octave-cli'));

withOctave("Octave's function is named after its file", (octave) => {
  const { source, warnings } = emitKernel('plate', { target: 'octave', order: 0 }, 'my_taper');
  assert.equal(warnings, []);
  const script = "warning('error', 'Octave:function-name-clash'); k = my_taper(); [M, K] = k.line(3, -2); disp(K)";
  assert.is(Number(outputOf(octave, ['-q', '--eval', script], folderWith({ 'my_taper.m': source }))), -6);
});

test('a file name that no function can have gets a warning that gives a usable one', () => {
  for (const stem of ['my-taper', '2port', 'end', 'tail', 'log']) {
    const { source, warnings } = emitKernel('coax', { target: 'octave', order: 2 }, stem);
    assert.match(warnings.join(), 'save it as coax_order2.m');
    assert.match(source, /^function kernel = coax_order2\(\)$/m);
  }
});

test("a script's functions come after all its statements, as MATLAB requires", () => {
  const { source } = emitKernel('coax', { target: 'octave', order: 2, example: true });
  const [script, ...rest] = source.replace(/^%.*/gm, '').split(/^function [^]*?^end$/m);
  assert.match(script, 'fprintf');
  assert.ok(rest.length >= 3);
  assert.is(rest.join('').trim(), '');
});

test('a kernel is complex for waves at a lossy wall, and otherwise if asked', () => {
  const isComplex = (geometry, complex) =>
    /^void .*double complex \*M/m.test(emitKernel(geometry, { target: 'c', order: 0, complex }).source);
  assert.equal([isComplex('coax-lossy'), isComplex('coax-lossy', false)], [true, false]);
  assert.not(isComplex(example('water-waves.yaml')));
  assert.equal([isComplex('coax-layered'), isComplex('coax-layered', true)], [false, true]);
});

needing(
  test,
  'gcc',
  TOOLCHAINS.c.program,
)("the example stays finite and moderate for the manual's other equations", (gcc) => {
  for (const name of ['fin', 'channel', 'quantum-strip', 'water-waves']) {
    const { source } = emitKernel(example(`${name}.yaml`), { target: 'c', order: 2, example: true });
    const got = numbersIn(TOOLCHAINS.c.run(gcc, source));
    assert.is(got.length, 25);
    for (const value of got) below(Math.abs(value), 1e6, name);
  }
});

test('a kernel made on demand stops short of an order that is not needed and is too large', async () => {
  const depthOf = (keys, needed) => {
    const geometry = parseGeometry(geometryText(keys), 'own.yaml');
    const { line, shapes } = kernelOnDemand(geometry, { line: 6, shapes: 4 }, undefined, { line: needed, shapes: 0 });
    return [line.length - 1, shapes.length - 1];
  };
  const layered = { functions: ['a', 'c', 'b'], walls: ['a', 'c', 'b'], symmetry: 'axial' };
  assert.equal(depthOf({}, 0), [6, 4]);
  assert.equal(depthOf({ ...layered, constants: ['e', 'f'], permittivity: ['e', 'f'] }, 0), [2, 0]);
  await refused(() => depthOf({ permittivity: 'exp(x^3)' }, 0), /integral/);
});

test('a kernel made on demand refuses constants at which it has lost its digits', async () => {
  const keys = { constants: ['k'], permittivity: '(exp(sqrt(k)) - 1 - sqrt(k))/k' };
  const leadingM = (k) => {
    const [{ inputs, run }] = kernelOnDemand(parseGeometry(geometryText(keys), 'own.yaml'), {
      line: 0,
      shapes: 0,
    }).line;
    return run(inputs.map(([name]) => (name === 'k' ? k : 1)))[0][0];
  };
  near(leadingM(1), 1 / (Math.E - 2), 1e-14);
  await refused(() => leadingM(1e-14), /lost its digits/);
});

test.run();
