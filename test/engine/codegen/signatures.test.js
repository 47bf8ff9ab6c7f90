import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { emit } from '../../../lib/engine/codegen/emit.ts';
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

for (const [key, wanted] of Object.entries(RELEASED)) {
  const [geometry, gauge, order, target] = key.split(' ');
  test(`${geometry} at order ${order} in the ${gauge} gauge keeps its signatures in ${target}`, () => {
    const { source } = emit(derived(geometry, Number(order), { gauge }), { target, name: 'k', command: '' });
    assert.is(declarationsIn(source, target), wanted);
  });
}

test.run();
