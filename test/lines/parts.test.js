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

test("the series' stated error covers a resonance anywhere in a dense sweep", async () => {
  const iris = { length: 2, lower: 8, upper: 14.86 };
  const lines = [
    {
      kind: 'plate',
      mode: 'H-plane',
      lower: 0,
      upper: 22.86,
      sections: [{ length: 10 }, iris, { length: 18.5 }, iris, { length: 10 }],
    },
    { kind: 'coax', inner: 1.52, outer: 3.5, sections: [{ length: 3 }, { length: 0.05, outer: 9 }, { length: 3 }] },
  ];
  for (const line of await Promise.all(lines.map((keys) => lineOf(keys)))) {
    const frequencies = '7GHz:17GHz:61';
    const wanted = await sweep(line, { frequencies, tolerance: 1e-3 });
    for (const order of [0, 2])
      isHonest(await sweep(line, { frequencies, order }), { ...wanted, error_estimate: 1e-3 });
  }
});

test('the series is left at order 0 where two steps all but cancel', async () => {
  const sections = [{ length: 3 }, { length: 1e-4, outer: 5 }, { length: 3 }];
  const line = await lineOf({ kind: 'coax', inner: 1.52, outer: 3.5, sections });
  const { order, error_estimate: errors } = await sweep(line, { frequencies: [9e9], method: 'series' });
  assert.is(order, 0);
  below(errors[0], 1e-4);
});

test('beside a step between sloping walls, a finer tolerance stays within the stated error of a coarser one', async () => {
  const line = await lineOf({
    kind: 'coax',
    sections: [
      { length: 2.32, inner: '0.196 + 0.024*z/2.32', outer: '0.4681 - 0.068*z/2.32' },
      { length: 0.77, inner: '0.3201*exp(log(0.208/0.3201)*z/0.77)', outer: 0.4001 },
    ],
  });
  const [coarse, middle, fine] = await Promise.all(
    [1e-4, 1e-5, 1e-6].map((tolerance) => sweep(line, { frequencies: [245.8e9], tolerance })),
  );
  for (const result of [coarse, middle]) isHonest(result, { ...fine, error_estimate: 1e-6 });
});

test.run();
