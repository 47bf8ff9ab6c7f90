import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { below } from '../support/expect.js';
import { against, casesIn, isHonest, reference } from '../support/references.js';

for (const name of casesIn('fullwave')) {
  test(`${name} is within tolerance, lossless, and honest about its error`, async () => {
    const path = `fullwave/${name}`;
    const tolerance = reference(path).tolerance ?? {};
    for (const order of [0, 2, 4, 6, undefined]) {
      const { result, error } = await against(path, { order });
      if (order === undefined) below(error, 1e-4);
      if (tolerance[order]) below(error, tolerance[order], `order ${order}`);
      const ratio = Math.max(...result.error_estimate) / error;
      assert.ok(ratio > 1 / 3 && ratio < 30, `order ${order}: the stated error is ${ratio} of the true one`);
      result.s11.forEach(([a, b], i) => {
        const [[c, d], [e, f]] = [result.s21[i], result.s22[i]];
        below(Math.abs(a * a + b * b + c * c + d * d - 1), 1e-12, 'power');
        below(Math.hypot(a * c + b * d + c * e + d * f, a * d - b * c + c * f - d * e), 1e-12, 'orthogonal columns');
      });
    }
  });
}

for (const name of casesIn('fullwave').filter((each) => each.endsWith('-1'))) {
  test(`${name}, the steepest of its family, is within 1e-6 when that is asked for`, async () => {
    const { wanted, result, error } = await against(`fullwave/${name}`, { tolerance: 1e-6 });
    below(error, 1e-6);
    isHonest(result, wanted);
  });
}

const WARPED = {
  'fullwave/plate-taper': ['plate', 'plate-warped', 'plate-irregular', 'bend', 'bend-warped'],
  'fullwave/plate-asymmetric': ['bend', 'bend-warped'],
  'fullwave/plate-offset': ['bend', 'bend-warped'],
  'fullwave/bend-taper': ['bend', 'bend-warped'],
  'fullwave/bend-uniform': ['bend-warped'],
  'fullwave/coax-constant-z': ['coax-spherical'],
  'fullwave/coax-transformer': ['coax-spherical'],
  'fullwave/coax-low-z': ['coax-spherical'],
  'flared/coax-flare': ['coax-conical', 'coax-toroidal'],
};
for (const [family, geometries] of Object.entries(WARPED)) {
  for (const geometry of geometries) {
    test(`on ${family}, the error of ${geometry} falls by about 2^(N+2)`, async () => {
      for (const order of [2, 4]) {
        const [steep, gentle] = await Promise.all(
          [2, 4].map(async (n) => (await against(`${family}-${n}`, { order, geometry })).error),
        );
        const fall = steep / gentle / 2 ** (order + 2);
        // A centre line that only wanders has small angles as well, so its own coordinates gain two more orders.
        const most = /asymmetric|offset/.test(family) ? Infinity : 2.5;
        assert.ok(fall > 0.5 && fall < most, `order ${order}: from ${steep} to ${gentle}`);
      }
    });
  }
}

test('an order above the committed kernel is derived on demand, and improves on it', async () => {
  const [six, eight] = await Promise.all(
    [6, 8].map(async (order) => (await against('fullwave/plate-taper-4', { order, geometry: 'plate' })).error),
  );
  below(eight, six / 3);
});

test.run();
