/** Uniform lines, whose exact wavenumber is an eigenvalue of an ordinary differential equation across the section. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Series } from '../../../lib/engine/algebra/series.ts';
import { derived, same, upTo } from '../../support/derivations.js';
import { near } from '../../support/expect.js';
import { valueOf } from '../../support/values.js';

const STEPS = 4000;

/** Runge and Kutta's classical method for `y' = slope(x, y)`. */
function shoot(slope, start, from, to) {
  const h = (to - from) / STEPS;
  const moved = (y, k, by) => y.map((value, i) => value + by * k[i]);
  let y = start;
  for (let n = 0; n < STEPS; n++) {
    const x = from + n * h;
    const k1 = slope(x, y);
    const k2 = slope(x + h / 2, moved(y, k1, h / 2));
    const k3 = slope(x + h / 2, moved(y, k2, h / 2));
    const k4 = slope(x + h, moved(y, k3, h));
    y = y.map((value, i) => value + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return y;
}

function rootNear(f, guess) {
  let [a, b] = [guess, guess + 1e-3];
  let [fa, fb] = [f(a), f(b)];
  for (let i = 0; i < 20 && fa !== fb && Math.abs(b - a) > 1e-14; i++) {
    [a, fa, b] = [b, fb, b - (fb * (b - a)) / (fb - fa)];
    fb = f(b);
  }
  return b;
}

/** `line(eta)` gives the values of the names, and the function of `Q` that vanishes at the exact one. */
function convergesAtEachOrder({ Q }, line, eta) {
  for (const order of [0, 2, 4]) {
    const [coarse, fine] = [eta, eta / 2].map((each) => {
      const { values, mismatch } = line(each);
      const series = valueOf(Q.through(order), values);
      return Math.abs(series - rootNear(mismatch, series));
    });
    near(Math.log2(coarse / fine), order + 2, 0.1, `the power of eta in the error of order ${order}`);
  }
}

/** Bessel's equation for `h = rho H` and its flux `h'/(eps rho)`. */
const coaxial =
  (eps, T, Q) =>
  (rho, [h, flux]) => [eps * rho * flux, ((T - Q / eps) * h) / rho];

test('a lossy coax has the wavenumber that Bessel functions give', () => {
  const line = (eta) => {
    const [a, b, sigma, T] = [eta, 2.5 * eta, 0.7 * eta, -1.3];
    const mismatch = (Q) => {
      const [h, flux] = shoot(coaxial(1, T, Q), [1, sigma / a], a, b);
      return flux + (sigma * h) / b;
    };
    return { values: { a, b, sigma, T }, mismatch };
  };
  convergesAtEachOrder(derived('coax-lossy', 4, { gauge: 'mean' }), line, 0.2);
});

test('a layered coax has the wavenumber that Bessel functions give', () => {
  const line = (eta) => {
    const [a, c, b, e1, e2, T] = [eta, 1.6 * eta, 2.5 * eta, 4, 1.5, -1.3];
    const mismatch = (Q) => shoot(coaxial(e2, T, Q), shoot(coaxial(e1, T, Q), [1, 0], a, c), c, b)[1];
    return { values: { a, c, b, e1, e2, T }, mismatch };
  };
  const uniform = { functions: [], constants: ['a', 'c', 'b', 'e1', 'e2'], walls: ['a', 'c', 'b'] };
  convergesAtEachOrder(derived({ ...uniform, symmetry: 'axial', permittivity: ['e1', 'e2'] }, 4), line, 0.05);
});

test("a circular H-plane bend has the order of Bessel's function that vanishes on both walls", () => {
  const line = (eta) => {
    const [R, a, k] = [1 / eta, 1, 2.2];
    // The field goes round as exp(j nu theta), so Q is -(nu/R)^2.
    const bessel =
      (Q) =>
      (r, [u, slope]) => [slope, -slope / r - (k * k + (Q * R * R) / (r * r)) * u];
    return { values: { a, "psi'": eta, T: -k * k }, mismatch: (Q) => shoot(bessel(Q), [0, 1], R - a, R + a)[0] };
  };
  convergesAtEachOrder(derived('guide-bend', 4), line, 0.1);
});

test('layered plates obey the sum of k tan(k d)/eps = 0, exactly through order 6', () => {
  const keys = {
    functions: [],
    constants: ['c', 'd', 'e1', 'e2'],
    walls: [0, 'c', 'c + d'],
    permittivity: ['e1', 'e2'],
  };
  const { Q, frame } = derived(keys, 6);
  const { ring } = frame;
  const named = (name) => ring.variable(frame.names.get(name));
  const tangent = [
    [1, 1],
    [1, 3],
    [2, 15],
    [17, 315],
  ];
  const terms = [
    ['c', 'e1'],
    ['d', 'e2'],
  ].flatMap(([thickness, eps]) => {
    const kSquared = Q.minus(Series.constant(named(eps).times(named('T'))));
    return tangent.map(([num, den], n) => {
      const factor = ring
        .number(num, den)
        .times(named(thickness).power(2 * n + 1))
        .over(named(eps));
      return kSquared
        .power(n + 1)
        .times(Series.constant(factor))
        .shifted(2 * n);
    });
  });
  assert.not.ok(Q.at(6).isZero());
  for (const n of upTo(6)) assert.ok(Series.sum(ring, terms).at(n).isZero(), `order ${n}`);
});

test("at cutoff, a curved strip has the potential -psi'^2/4", () => {
  const strip = derived('guide-bend', 2, { set: ['a = g', 'T = -pi^2/(4*g^2)'] });
  same(strip, strip.Q.through(2), "-psi'^2/4");
});

test('water waves over a flat bed obey omega^2 = g k tanh(k d)', () => {
  const water = derived({ functions: [], constants: ['d'], walls: ['-d', 0], permeability: 0, leak: [0, 'eta*T'] }, 4);
  // With T = -omega^2/g and Q = -k^2, this is the inverse series of that relation.
  same(water, water.Q.through(4), 'T/d - T^2/3 + 4*d*T^3/45');
});

test.run();
