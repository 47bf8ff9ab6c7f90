/** One geometry in one special case, and the values that its names have in a claim. */
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import { Substitution } from '../algebra/substitution.js';
import { ordersThrough } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { electricField } from '../derive/electric.js';
import type { Pair } from '../derive/solve.js';
import { AlongLine } from './parts.js';

/** A name that ends in an order. */
export const ORDERED = /^(A|H|Ez|Es|P|Q|M|K|alpha|beta)_?(\d+)$/;

export class Case {
  /** `d/dt`, as a symbol whose square is `T`. */
  readonly rate: Generator;
  readonly dt: Derivative;
  readonly along: AlongLine;
  /** A formula for an amplitude hides its dependence on time. */
  hasFormulaWave = false;
  private readonly amplitudes = new Map<number, Poly>();
  private readonly amplitudeNames = new Set<string>();
  private readonly exactWalls: Substitution;
  private readonly unscaled: Substitution;

  constructor(
    readonly derivation: Derivation,
    /** The odd amplitudes that the claim names. Others are zero, unless an odd order drives them. */
    private readonly odd: ReadonlySet<number>,
    /** In physical variables, where eta is 1. */
    readonly isPhysical: boolean,
  ) {
    const { frame, expander } = derivation;
    const { ring } = frame;
    this.rate = ring.symbol('d_t');
    ring.relations.add(this.rate, 2, ring.variable(frame.T));
    const isWave = (leaf: Generator): boolean => leaf.kind === 'jet' && this.amplitudeNames.has(leaf.name);
    this.dt = new Derivative((leaf) =>
      isWave(leaf) ? ring.variable(leaf).times(ring.variable(this.rate)) : undefined,
    );
    this.along = new AlongLine(frame, (poly) => derivation.special.profiled(this.dz(poly)));
    this.unscaled = Substitution.of(frame.eta, ring.one);
    this.exactWalls = new Substitution(ring, (leaf) => {
      const wall = expander.orthogonalWalls.findLast(
        ({ f }) => leaf.kind === 'jet' && leaf.order > 0 && f.key === leaf.name,
      );
      if (!wall || leaf.kind !== 'jet') return undefined;
      if (leaf.order === 1) return wall.top.over(wall.bottom);
      return this.exactWalls.apply(
        frame.dz.of(this.exactWalls.apply(ring.variable(ring.jet(leaf.name, leaf.order - 1)))),
      );
    });
  }

  /** With the exact slope of each orthogonal wall. */
  exact(poly: Poly): Poly {
    const value = this.exactWalls.apply(poly);
    return this.isPhysical ? this.unscaled.apply(value) : value;
  }

  dz(poly: Poly): Poly {
    const slope = this.derivation.frame.dz.of(poly);
    return this.isPhysical ? this.exact(slope) : slope;
  }

  /** Through `eta^last`. */
  series(poly: Poly, last: number): Poly {
    const { frame, expander, special } = this.derivation;
    const series = special.withProfiles(expander.of(poly));
    const orders = ordersThrough(last, series.lowest);
    return frame.ring.sumOfProducts(orders.map((n) => [series.at(n), frame.ring.variable(frame.eta, n)]));
  }

  /** Order `n` of something linear in the amplitude. */
  private acting([f, g]: Pair, n: number): Poly {
    const { ring, dz } = this.derivation.frame;
    const parts = ordersThrough(n)
      .map((m) => [m, this.amplitude(n - m)] as const)
      .filter(([, A]) => A.size > 0);
    return ring.sum(parts.flatMap(([m, A]) => [f.at(m).times(A), g.at(m).times(dz.of(A))]));
  }

  /** The hierarchy fixes each second derivative, so equality is modulo the equations of this order and below. */
  private amplitude(n: number): Poly {
    const { frame, P, Q } = this.derivation;
    const { ring } = frame;
    let value = this.amplitudes.get(n);
    if (value) return value;
    const isDriven = (): boolean =>
      ordersThrough(n).some((m) => m % 2 === 1 && !(P.at(m).isZero() && Q.at(m).isZero()));
    if (n % 2 === 1 && !this.odd.has(n) && !isDriven()) value = ring.zero;
    else {
      const name = frame.names.has(`A${n}`) ? `A_${n}` : `A${n}`;
      value = ring.variable(ring.jet(name));
      this.amplitudeNames.add(name);
      frame.fixedDerivatives.set(ring.jet(name, 1), () => this.acting([Q, P], n));
    }
    this.amplitudes.set(n, value);
    return value;
  }

  /** Gives an amplitude a formula, which must solve its equation. */
  fixAmplitude(n: number, value: Poly): void {
    const { frame, special, P, Q } = this.derivation;
    this.amplitudes.set(n, value);
    const residual = this.series(special.profiled(frame.dz.of(value, 2).minus(this.acting([Q, P], n))), 0);
    if (!residual.isZero())
      throw new InputError(`this does not solve the equation for A${n}; it leaves ${formulaOf(residual)}`);
    if (value.size > 0) this.hasFormulaWave = true;
  }

  /** What drives `A2` when `A0` is the wave `exp(d_t (t - z))`, over that wave. */
  private source(): Poly {
    const { frame, special, P, Q } = this.derivation;
    const { ring } = frame;
    if (!P.at(0).isZero() || !Q.at(0).equals(special.profiled(ring.variable(frame.T)))) {
      throw new InputError('waveforms need a line that circuit theory calls uniform; "set" a constant impedance');
    }
    return Q.at(2).minus(P.at(2).times(ring.variable(this.rate)));
  }

  /** The step response of the integral of `f exp(-2 d_t z)`, at the time `2z`. By parts, `d_t` acts as half of `d/dz`. */
  echo(f: Poly): Poly {
    const { frame, special } = this.derivation;
    const { ring, T } = frame;
    const parts = special
      .profiled(f)
      .collect((g) => g === T || g === this.rate)
      .map(({ powers, coefficient }) => {
        const degree = powers.reduce((sum, [g, exponent]) => sum + (g === T ? 2 : 1) * exponent, 0);
        if (degree < 0) throw new InputError('echo takes no negative power of d_t');
        return special.profiled(frame.dz.of(coefficient, degree)).times(ring.number(1n, 2n ** BigInt(degree)));
      });
    return this.along.antiderivative(ring.sum(parts));
  }

  /** The names that have no order, each with the way to its value. */
  named(): Map<string, () => Poly> {
    const { geometry, frame, metric, operator, special } = this.derivation;
    const { ring } = frame;
    const exact = (poly: Poly) => (): Poly => (this.isPhysical ? this.exact(poly) : poly);
    // The Green's function of the uniform line is -exp(-d_t |z - z'|)/(2 d_t).
    const radiated = (): Poly => this.source().over(ring.variable(this.rate).times(ring.number(-2)));
    const components = (['zz', 'zs', 'ss'] as const).flatMap((key): [string, () => Poly][] => {
      const own = [...key].map((letter) => (letter === 'z' ? geometry.along : geometry.across));
      return [key, own.join(own.join('').length > 2 ? '_' : '')].map((index) => [`g_${index}`, exact(metric[key])]);
    });
    return new Map([
      ['X', exact(metric.x)],
      ['Z', exact(metric.z)],
      ['J', exact(metric.jacobian.times(ring.number(operator.orientation)))],
      ...components,
      ['d_t', () => ring.variable(this.rate)],
      ['source', () => this.source()],
      ['reflected', () => this.echo(radiated())],
      ['transmitted', () => this.along.total(special.profiled(radiated()))],
    ]);
  }

  ordered(letter: string, n: number): Poly {
    const { frame, h, P, Q, M, K } = this.derivation;
    if (letter === 'A') return this.amplitude(n);
    if (letter === 'H') return this.acting(h, n);
    if (letter === 'Ez' || letter === 'Es') {
      const { along, across } = electricField(this.derivation);
      return this.acting(letter === 'Ez' ? along : across, n).over(frame.ring.variable(this.rate));
    }
    return { P, Q, M, K, alpha: h[0], beta: h[1] }[letter as 'P'].at(n);
  }
}
