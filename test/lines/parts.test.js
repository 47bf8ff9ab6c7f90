/** Real parts and lines drawn at random, against an independent full-wave solver. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep } from '../../lib/index.ts';
import { below } from '../support/expect.js';
import { against, casesIn, isHonest, lineOf, reference, worstOf } from '../support/references.js';

for (const name of casesIn('parts')) {
  test(`${name} is within 1e-4 by default, and honest about its error`, async () => {
    const { wanted, result, error } = await against(`parts/${name}`);
    below(error, 1e-4);
    isHonest(result, wanted);
  });

  test(`the series runs on ${name}, and is honest about its error`, async () => {
    for (const order of [0, 2]) {
      const { wanted, result } = await against(`parts/${name}`, { order });
      assert.is(result.method, 'series');
      isHonest(result, wanted, `order ${order}`);
    }
  });
}

for (const name of casesIn('random')) {
  test(`each ${name} random line is within 1e-4 by default, and honest about its error`, async () => {
    for (const [i, wanted] of reference(`random/${name}`).entries()) {
      const result = await sweep(await lineOf(wanted.line), { frequencies: wanted.frequencies_hz });
      below(worstOf(result, wanted), 1e-4, `line ${i}`);
      isHonest(result, wanted, `line ${i}`);
    }
  });
}

/** What independent prototypes of the series left at orders 0, 2 and 4. */
const PROTOTYPES = {
  'strip-4': [1.6e-3, 4.3e-6, 1.9e-7],
  'h-taper-4': [7.7e-4, 1.6e-5, 3.0e-6],
  'h-bend-4': [1.1e-2, 3.0e-5, 1.3e-7],
  'lossy-taper': [2.1e-2, 3.6e-4, 2.3e-4],
};
for (const [name, errors] of Object.entries(PROTOTYPES)) {
  test(`on ${name} the series is as good as a prototype's`, async () => {
    for (const [i, error] of errors.entries())
      below((await against(`parts/${name}`, { order: 2 * i })).error, 4 * error, `order ${2 * i}`);
  });
}

test('steps that stand apart are isolated two-ports, which the series takes from the coupled form', async () => {
  const [circuit, corrected] = await Promise.all([0, 2].map((order) => against('parts/beatty', { order })));
  below(corrected.error, circuit.error / 100);
  assert.is(circuit.result.steps, undefined);
  assert.is(corrected.result.steps.length, 2);
});

test.run();
