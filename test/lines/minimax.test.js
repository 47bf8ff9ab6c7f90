import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { allowanceOf } from '../../lib/lines/analysis/design/allowance.ts';
import { trialAt } from '../../lib/lines/numeric/minimax/descent.ts';
import { search } from '../../lib/lines/numeric/minimax/search.ts';
import { below, near } from '../support/expect.js';
import { randomFrom } from '../support/random.js';

const problemOf = (residuals, isPossible = () => true) => ({
  negligible: 1e-9,
  isPossible: async (at) => isPossible(at),
  residuals: async (at) => (isPossible(at) ? residuals(at) : undefined),
});
const least = (problem, start) => search(problem, { start, points: 12 * start.length, preference: 1e-7 });

test("the least monic polynomial is Chebyshev's, however its values are turned in the complex plane", async () => {
  const xs = Array.from({ length: 121 }, (_, i) => Math.cos((Math.PI * i) / 120));
  for (const degree of [1, 2, 3, 4, 5, 6]) {
    const valueAt = (at, x) => at.reduce((sum, c) => sum * x + 4 * c - 2, 1);
    const problem = problemOf((at) => xs.map((x, i) => [Math.cos(i), Math.sin(i)].map((c) => c * valueAt(at, x))));
    near((await least(problem, Array(degree).fill(0.9))).peak, 2 ** (1 - degree), 1e-6, `degree ${degree}`);
  }
});

test('the least circle round points on a circle is that circle, from any start', async () => {
  const { between } = randomFrom(19);
  for (let n = 0; n < 20; n++) {
    const [x, y, radius] = [between(0, 1), between(0, 1), between(0.01, 3)];
    const angles = [0, 1, 2, 3].map((quarter) => (quarter + between(0, 0.9)) * (Math.PI / 2));
    const problem = problemOf(([u, v]) =>
      angles.map((a) => [x + radius * Math.cos(a) - u, y + radius * Math.sin(a) - v]),
    );
    near((await least(problem, [between(0, 1), between(0, 1)])).peak, radius, 1e-6);
  }
});

test('the search slides along an edge of impossible points, whichever way that runs', async () => {
  const { between } = randomFrom(20);
  for (let n = 0; n < 20; n++) {
    const [angle, side] = [between(0, 2 * Math.PI), between(-0.2, 0.2)];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const goal = [0.5 + 0.2 * cos - side * sin, 0.5 + 0.2 * sin + side * cos];
    const problem = problemOf(
      ([u, v]) => [[u - goal[0], v - goal[1]]],
      ([u, v]) => (u - 0.5) * cos + (v - 0.5) * sin < 0,
    );
    near((await least(problem, [between(0, 1), between(0, 1)])).peak, 0.2, 3e-4, `angle ${angle}`);
  }
});

test('the deepest of several valleys is found, and among equals the one that holds the start', async () => {
  const deepest = await least(
    problemOf(([x]) => [[Math.sin(10 * x), Math.abs(x - Math.PI / 5)]]),
    [0.05],
  );
  near(deepest.at[0], Math.PI / 5, 1e-6);
  near(
    (
      await least(
        problemOf(([x]) => [[Math.sin(10 * x), 0]]),
        [0.9],
      )
    ).at[0],
    0.3 * Math.PI,
    1e-6,
  );
});

test('an allowance keeps to the limit, wastes little of it, and says what ends it', async () => {
  const { spread } = randomFrom(21);
  for (let n = 0; n < 50; n++) {
    const [reach, power] = [spread(1e-6, 0.9), spread(0.5, 6)];
    const problem = problemOf(([x]) => [[0.1 + 0.01 * (Math.abs(x - 0.5) / reach) ** power, 0]]);
    const { by, until } = await allowanceOf(problem, await trialAt(problem, [0.5]), 0, -1, 0.11);
    assert.is(until, 'limit');
    below(by, reach * (1 + 1e-12));
    below(0.96 * reach, by, `reach ${reach}, power ${power}`);
  }
  const flat = problemOf(
    () => [[0.1, 0]],
    ([x]) => x > 0.3,
  );
  const [down, up] = await Promise.all(
    [-1, 1].map(async (side) => allowanceOf(flat, await trialAt(flat, [0.5]), 0, side, 0.11)),
  );
  assert.equal([down.until, up], ['impossible', { by: 1, until: 'unlimited' }]);
  near(down.by, 0.196, 0.004);
});

test.run();
