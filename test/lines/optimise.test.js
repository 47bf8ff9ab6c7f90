import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { optimise, parseLine, sweep } from '../../lib/index.ts';
import { below, near, refused } from '../support/expect.js';
import { randomFrom } from '../support/random.js';

const peakOf = async (line, options) => Math.max(...(await sweep(line, options)).s11.map((z) => Math.hypot(...z)));
const coax = (parameters, sections) => parseLine(JSON.stringify({ kind: 'coax', unit: 'mm', parameters, sections }));

/** One section between two ports. It has no walls that step, so circuit theory is exact. */
const slab = (parameters, far = 1) =>
  coax(
    parameters,
    [1, 'eps', far].map((permittivity, i) => ({ length: i === 1 ? 'L' : 1, inner: 1, outer: 2, permittivity })),
  );

test('the offset of two steps is 0.83 mm, and each allowance is what a sweep finds', async () => {
  const line = await coax({ L: 0.75 }, [
    { length: 4, inner: 1.52, outer: 3.5 },
    { length: 'L', inner: 0.76, outer: 3.5 },
    { length: 4, inner: 0.76, outer: 1.75 },
  ]);
  const [frequencies, shares] = ['1GHz:18GHz:8', []];
  const result = await optimise(line, {
    vary: { L: [0.1, 3] },
    frequencies,
    onProgress: (share) => shares.push(share),
  });
  const [{ after, minus, plus }] = result.varied;
  near(after, 0.83, 0.005);
  near(result.after.largest_s11, 0.0049, 5e-5);
  near(result.after.largest_s11, await peakOf(await parseLine(result.line), { frequencies }), 1e-12);
  near(result.before.largest_s11, await peakOf(line, { frequencies }), 1e-12);
  for (const L of [after - minus.by, after + plus.by])
    near(await peakOf(line, { frequencies, parameters: { L } }), result.limit - 2e-5, 4e-5);
  below(result.trials, 60);
  assert.equal([shares, shares.at(-1)], [shares.toSorted((a, b) => a - b), 1]);
});

test('a quarter-wave transformer is found among many valleys, from any start', async () => {
  const { between } = randomFrom(19);
  for (let n = 0; n < 2; n++) {
    const [far, centre] = [between(2, 9), between(1e9, 2e9)];
    const line = await slab({ L: between(1, 100), eps: between(1, 10) }, far);
    const options = { vary: { L: [0, 100], eps: [1, 10] }, frequencies: [0.9, 1, 1.1].map((share) => share * centre) };
    const result = await optimise(line, options);
    near(result.varied[1].after / Math.sqrt(far), 1, 0.01);
    near(result.varied[0].after / (299_792_458e3 / centre / 4 / far ** 0.25), 1, 0.005);
  }
});

test('an optimum on a bound lies just on it, and a parameter without effect keeps its value', async () => {
  const line = await slab({ L: 2, eps: 3, idle: 0.123456 });
  const { varied, notes, warnings } = await optimise(line, {
    vary: { eps: [1.234567, 4], idle: [0, 1] },
    frequencies: [0, 1e9],
  });
  assert.equal(
    varied.map(({ after }) => after),
    [1.234567, 0.123456],
  );
  assert.match(warnings.join(), /eps ends on its lower bound/);
  assert.match(notes.join(), /idle has little or no effect/);
});

test('impossible shapes are bad points, unless there are no others', async () => {
  const line = await slab({ L: 2, eps: 3 });
  const { varied, impossible, warnings } = await optimise(line, { vary: { L: [-5, 5] }, frequencies: 1e9 });
  near(varied[0].after, 0.005, 0.005);
  assert.equal([varied[0].minus.until, impossible > 0], ['impossible', true]);
  assert.match(warnings.join(), /L ends next to an impossible shape/);
  await refused(
    () => optimise(line, { vary: { L: [-5, -1] }, frequencies: 1e9 }),
    /every shape .* impossible; .*must be positive/,
  );
});

test('the ports are held by z0, and a change of them is warned of', async () => {
  const line = await coax({ pin: 1 }, [{ length: 20, inner: 'pin', outer: 3.5 }]);
  const { varied } = await optimise(line, { vary: { pin: ['500 um', '0.1 in'] }, frequencies: '1GHz:3GHz:3', z0: 50 });
  near(varied[0].after, 3.5 * Math.exp(-50 / 59.9585), 1e-4);
  const stepped = await coax(
    { pin: 1 },
    [1.5, 'pin'].map((inner) => ({ length: 2, inner, outer: 3.5 })),
  );
  assert.match(
    (await optimise(stepped, { vary: { pin: [1, 1.2] }, frequencies: 1e9 })).warnings.join(),
    /ports have changed/,
  );
});

test('a return loss sets the allowances, the same each time, or is said to be missed', async () => {
  const line = await slab({ L: 2, eps: 3 });
  const options = { vary: { eps: [2, 4] }, frequencies: 1e9 };
  const { varied } = await optimise(line, { ...options, returnLoss: 30 });
  assert.equal((await optimise(line, { ...options, returnLoss: 30 })).varied, varied);
  near(await peakOf(line, { frequencies: 1e9, parameters: { eps: 2 + varied[0].plus.by } }), 0.0314, 3e-4);
  const missed = await optimise(line, { ...options, returnLoss: 60 });
  assert.equal([missed.varied[0].plus, /misses the return loss of 60 dB/.test(missed.warnings)], [undefined, true]);
});

test('wrong bounds are refused', async () => {
  const run = async (vary) => optimise(await slab({ L: 2, eps: 3 }), { vary, frequencies: 1e9 });
  await refused(() => run({}), /at least one parameter/);
  await refused(() => run({ esp: [1, 2] }), /unknown parameter "esp"; did you mean "eps"/);
  await refused(() => run({ L: [2, 1] }), /^L: the lower bound must lie below the upper/);
  await refused(() => run({ L: 2 }), /expected two bounds/);
});

test.run();
