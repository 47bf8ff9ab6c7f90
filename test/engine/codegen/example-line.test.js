import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { exampleLine } from '../../../lib/engine/codegen/example-line.ts';
import { interfaceOf } from '../../../lib/engine/codegen/interface.ts';
import { derived } from '../../support/derivations.js';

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

test.run();
