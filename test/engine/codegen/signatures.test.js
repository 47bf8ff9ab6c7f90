import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compiled, emit, printed } from '../../../lib/engine/codegen/emit.ts';
import { remembered } from '../../../lib/engine/codegen/graph.ts';
import { interfaceOf } from '../../../lib/engine/codegen/interface.ts';
import { derived } from '../../support/derivations.js';

/** By geometry, gauge, order and language: the declarations that the first release emitted. */
const RELEASED = JSON.parse(readFileSync(new URL('../../reference/released-signatures.json', import.meta.url)));

const DECLARATIONS = {
  c: /^void .*/gm,
  ts: /^export function .*/gm,
  python: /^def k_.*/gm,
  octave: /^function .*\bk(_\w+)?\(.*/gm,
  fortran: /^ *(?:pure subroutine|real\(dp\), intent\((?:in|out)\) ::) .*/gm,
};

const declarationsIn = (source, target) =>
  source
    .replace(/&\n */g, '')
    .replace(/pure function [^]*?end function/g, '')
    .match(DECLARATIONS[target])
    .map((line) => line.trim().replace(/ \{$|:$/, ''))
    .join('; ');

const kernelOf = remembered((key) => {
  const [geometry, gauge, order] = key.split(' ');
  return compiled(derived(geometry, Number(order), { gauge }));
});

for (const [key, wanted] of Object.entries(RELEASED)) {
  const [geometry, gauge, order, target] = key.split(' ');
  test(`${geometry} at order ${order} in the ${gauge} gauge keeps its signatures in ${target}`, () => {
    const { source } = printed(kernelOf(`${geometry} ${gauge} ${order}`), { target, name: 'k', command: '' });
    assert.is(declarationsIn(source, target), wanted);
  });
}

/** The arguments that the first release gave special cases and users' own geometries, in the mean gauge. */
const ARGUMENTS = JSON.parse(readFileSync(new URL('../../reference/released-arguments.json', import.meta.url)));

for (const { geometry, set, order, takes } of ARGUMENTS) {
  test(`${JSON.stringify(geometry)} with [${set}] at order ${order} keeps its arguments`, () => {
    const { offers } = interfaceOf(derived(geometry, order, { gauge: 'mean', set }));
    const written = ({ name, length }) => (length ? `${name}[${length}]` : name);
    assert.is(offers.map(({ part, parameters }) => `${part}(${parameters.map(written).join(', ')})`).join(' '), takes);
  });
}

test('a radius that is set is not read, and the header says so', () => {
  const { source } = emit(derived('coax', 2, { gauge: 'mean', set: ['a=1'] }), { target: 'ts', command: '' });
  assert.match(source, /a_jet: .*; ignored, since a is set/);
  assert.not.match(source, /b_jet: .*ignored/);
  assert.match(source, /b_jet\[0\]/);
  assert.not.match(source, /a_jet\[/);
});

test.run();
