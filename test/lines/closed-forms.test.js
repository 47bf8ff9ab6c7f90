import { test } from 'uvu';
import { kernel as cone } from '../../generated/kernels/coax-spherical.ts';
import { kernel as wedge } from '../../generated/kernels/plate-warped.ts';
import { describeFunctions } from '../../lib/lines/part/given-functions.ts';
import { Track } from '../../lib/lines/evaluate/series/track.ts';
import { atT, lineCoefficients, shapesAt, valuesAt } from '../../lib/lines/part/station.ts';
import { sweep } from '../../lib/index.ts';
import { geometryText } from '../support/derivations.js';
import { apart, below, near } from '../support/expect.js';
import { fileWith } from '../support/programs.js';
import { against, lineOf, worstOf } from '../support/references.js';

const wavenumber = (hertz) => (2 * Math.PI * hertz) / 299792458e3;
const over = ([a, b], [c, d]) => [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)];

test('order 0 is the exponential line', async () => {
  const [rate, length, frequencies] = [0.02, 40, [3e9, 11e9]];
  const { s11, s21 } = await sweep(await lineOf({ kind: 'plate', length, lower: 0, upper: `exp(${2 * rate}*z)` }), {
    frequencies,
    order: 0,
  });
  frequencies.map(wavenumber).forEach((k, i) => {
    const beta = Math.sqrt(k * k - rate * rate);
    const divisor = [beta * Math.cos(beta * length), k * Math.sin(beta * length)];
    below(apart(s11[i], over([rate * Math.sin(beta * length), 0], divisor)), 1e-9);
    below(apart(s21[i], over([beta, 0], divisor)), 1e-9);
  });
});

test('a uniform bead', async () => {
  const sections = [{ length: 1e-3 }, { length: 7, permittivity: 2.25 }, { length: 1e-3 }];
  const { s21 } = await sweep(await lineOf({ kind: 'coax', inner: 1, outer: 2.3, sections }), { frequencies: [9e9] });
  const [k, n] = [wavenumber(9e9), 1.5];
  const air = [Math.cos(2e-3 * k), -Math.sin(2e-3 * k)];
  below(apart(s21[0], over(air, [Math.cos(7 * n * k), ((n + 1 / n) / 2) * Math.sin(7 * n * k)])), 1e-10);
});

test('at 0 Hz a line is a step between its ports, and renormalised it is a wire', async () => {
  const line = await lineOf({ kind: 'plate', length: 20, width: 10, lower: 0, upper: '1 + z/20' });
  const { s11, z0 } = await sweep(line, { frequencies: [0] });
  near(z0[0], 37.6730313, 1e-6);
  near(s11[0][0], 1 / 3, 1e-12);
  near((await sweep(line, { frequencies: [0], z0: 50 })).s21[0][0], 1, 1e-12);
});

test('a coax of ratio 1.001 loses no digits: it is the conical description at every order', async () => {
  const inner = '10 + (1 + erf((z - 30)/5))/2';
  const line = await lineOf({ kind: 'coax', length: 60, inner, outer: `1.001*(${inner})` });
  const [conical, ...plane] = await Promise.all(
    [{ geometry: 'coax-conical', order: 4 }, { order: 2 }, { order: 4 }, { order: 6 }].map((options) =>
      sweep(line, { frequencies: [5e9], ...options }),
    ),
  );
  plane.forEach((result, i) => below(worstOf(result, conical), [1e-4, 1e-6, 1e-8][i], `order ${result.order}`));
});

test('a dense sweep, which interpolates, equals single frequencies', async () => {
  const line = await lineOf({ kind: 'coax', length: 9, inner: '0.76 + z/12', outer: '1.75 + z/5' });
  const dense = await sweep(line, { frequencies: Array.from({ length: 2001 }, (_, i) => i * 1e7), order: 4 });
  const single = await sweep(line, { frequencies: [7.77e9, 2e10], order: 4 });
  below(apart(dense.s11[777], single.s11[0]), 1e-9);
});

test("a line that gives the functions of a geometry, built in or the user's own, equals the line of that kind", async () => {
  const { wanted, result } = await against('fullwave/plate-taper-2', { order: 4 });
  const { length, upper } = wanted.line;
  for (const geometry of [
    'plate',
    fileWith(geometryText({ across: 'u', map: { x: 'eta*a*u', z: 'z' }, walls: [-1, 1] })),
  ]) {
    const own = await sweep(await lineOf({ geometry, length, functions: { a: upper } }), {
      frequencies: wanted.frequencies_hz,
      order: 4,
    });
    below(worstOf(own, result), 1e-8);
    near(own.z0[1], result.z0[1], 1e-9);
  }
});

/** `J_n(x)`, from Bessel's integral, for which the trapezoidal rule is exact to rounding. */
const bessel = (n, x) =>
  Array.from({ length: 200 }, (_, i) => Math.cos((n * Math.PI * i) / 100 - x * Math.sin((Math.PI * i) / 100))).reduce(
    (a, b) => a + b,
  ) / 200;

const EXACT = [
  ['a wedge of 60 degrees', wedge, { s0: '(z + 2)*pi/3' }, (kr) => [bessel(0, kr), -bessel(1, kr)]],
  ['a cone', cone, { sa: '(z + 2)*0.3', sb: '(z + 2)*0.9' }, (kr) => [Math.cos(kr), -Math.sin(kr)]],
];
for (const [name, kernel, walls, exact] of EXACT) {
  test(`in ${name}, the order-0 warped kernel gives the exact field`, async () => {
    const line = await lineOf({ geometry: kernel.name, length: 10, functions: { kappa: '1/(z + 2)', ...walls } });
    const [[piece], k] = [describeFunctions(line, kernel).pieces, 0.7];
    const M = (u) => lineCoefficients(kernel, [0], piece.station(u))[0][0][0];
    const [I, V] = exact(2 * k).map((value, i) => value * (i ? M(0) : 1));
    const stops = [1, 4.5, 10];
    new Track(kernel, [0], piece, k).transfersTo(0, k, stops).forEach(([[a], [b], [c], [d]], i) => {
      const station = piece.station(stops[i]);
      for (const s of valuesAt(kernel, kernel.walls, station)) {
        const [x, z] = valuesAt(kernel, kernel.map, station, s);
        const [alpha, beta] = shapesAt(kernel, [0], station, s)[0].map((f) => atT(f, -k * k));
        near(
          alpha * (a * I + b * V) + (beta * k * (c * I + d * V)) / M(stops[i]),
          exact(k * Math.hypot(x, z + 2))[0],
          1e-9,
        );
      }
    });
  });
}

test.run();
