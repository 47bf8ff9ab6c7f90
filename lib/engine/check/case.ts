/** One geometry in one special case, and the values that the engine's names have in it. */
import { InputError } from '../../input/input-error.js';
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Derivation } from '../derive/derivation.js';
import { electricField } from '../derive/electric.js';
import type { Pair } from '../derive/solve.js';
import { AlongLine } from './parts.js';
import { isField, type Coefficient, type ExactName, type Field, type Result } from './symbols.js';

/** How a claim speaks of the amplitude and of eta. */
export interface Convention {
  /** The odd amplitudes that the claim names. Others are zero, unless an odd order drives them. */
  readonly odd: readonly number[];
  /** In physical variables, where eta is 1. */
  readonly isPhysical: boolean;
  /** Set if one amplitude `A` carries all orders, as in the telegrapher form. Its equation is kept through this order. */
  readonly singleThrough?: number;
}

export class Case {
  /** `d/dt`, as a factor: a symbol whose square is `T`, or in diffusion `T` itself. */
  readonly rate: Generator;
  readonly dt: Derivative;
  readonly along: AlongLine;
  /** A formula for an amplitude hides its dependence on time. */
  hasFormulaWave = false;
  private readonly amplitudes = new Map<number, Poly>();
  private readonly amplitudeNames = new Set<string>();
  private readonly amplitudeSlope: Derivative;
  private readonly exactWalls: Substitution;
  private readonly unscaled: Substitution;

  constructor(
    readonly derivation: Derivation,
    readonly convention: Convention,
  ) {
    const { geometry, frame, expander } = derivation;
    const { ring } = frame;
    this.rate = geometry.time === 'diffusion' ? frame.T : ring.symbol('d_t');
    if (this.rate !== frame.T) ring.relations.add(this.rate, 2, ring.variable(frame.T));
    const onAmplitudes = (image: (amplitude: Poly) => Poly): Derivative =>
      new Derivative((leaf) => (this.isAmplitude(leaf) ? image(ring.variable(leaf)) : undefined));
    this.dt = onAmplitudes((amplitude) => amplitude.times(ring.variable(this.rate)));
    this.amplitudeSlope = onAmplitudes((amplitude) => frame.dz.of(amplitude));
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

  isAmplitude(leaf: Generator): boolean {
    return leaf.kind === 'jet' && this.amplitudeNames.has(leaf.name);
  }

  /** With the exact slope of each orthogonal wall. */
  exact(poly: Poly): Poly {
    const value = this.exactWalls.apply(poly);
    return this.convention.isPhysical ? this.unscaled.apply(value) : value;
  }

  /** In a whole series of a waveguide mode, a derivative of the geometry carries one eta, and one of the amplitude none. */
  dz(poly: Poly, isWhole = false): Poly {
    const { frame, geometry } = this.derivation;
    const slope = frame.dz.of(poly);
    if (!isWhole || geometry.mode === 0) return this.convention.isPhysical ? this.exact(slope) : slope;
    const fast = this.amplitudeSlope.of(poly);
    return fast.plus(slope.minus(fast).times(frame.ring.variable(frame.eta)));
  }

  expanded(poly: Poly): Series {
    return this.derivation.special.withProfiles(this.derivation.expander.of(poly));
  }

  private summed(coefficient: (n: number) => Poly, last: number, first = 0): Poly {
    const { ring, eta } = this.derivation.frame;
    return ring.sumOfProducts(ordersThrough(last, first).map((n) => [coefficient(n), ring.variable(eta, n)]));
  }

  /** Through `eta^last`. */
  series(poly: Poly, last: number): Poly {
    const series = this.expanded(poly);
    return this.summed((n) => series.at(n), last, series.lowest);
  }

  /** The first coefficient in eta that is not zero, which gives the sign when eta is small. */
  leading(poly: Poly): Poly {
    const series = this.expanded(poly);
    return series.at(series.valuation() ?? series.lowest);
  }

  /** Order `n` of something linear in the amplitude. */
  private acting([f, g]: Pair, n: number): Poly {
    const { ring, dz } = this.derivation.frame;
    const parts = ordersThrough(n)
      .map((m) => [m, this.amplitude(n - m)] as const)
      .filter(([, A]) => A.size > 0);
    return ring.sum(parts.flatMap(([m, A]) => [f.at(m).times(A), g.at(m).times(dz.of(A))]));
  }

  /** Its equation fixes each second derivative, so equality is modulo the equations of this order and below. */
  private amplitude(n: number): Poly {
    const { frame, P, Q } = this.derivation;
    const { ring } = frame;
    const { odd, singleThrough } = this.convention;
    let value = this.amplitudes.get(n);
    if (value) return value;
    const isDriven = (): boolean =>
      ordersThrough(n).some((m) => m % 2 === 1 && !(P.at(m).isZero() && Q.at(m).isZero()));
    if (singleThrough === undefined ? n % 2 === 1 && !odd.includes(n) && !isDriven() : n > 0) value = ring.zero;
    else {
      const index = singleThrough === undefined ? n : '';
      const name = frame.names.has(`A${index}`) ? `A_${index === '' ? 'hat' : index}` : `A${index}`;
      value = ring.variable(ring.jet(name));
      this.amplitudeNames.add(name);
      const curvature = (m: number): Poly => this.acting([Q, P], m);
      frame.fixedDerivatives.set(ring.jet(name, 1), () =>
        singleThrough === undefined ? curvature(n) : this.summed(curvature, singleThrough),
      );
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
    const { geometry, frame, special, P, Q } = this.derivation;
    const { ring } = frame;
    if (geometry.time === 'diffusion' || geometry.mode > 0)
      throw new InputError('waveforms need a wave with no cutoff: not diffusion, and not a waveguide mode');
    if (
      ![P.at(0), P.at(1), Q.at(1), Q.at(0).minus(special.profiled(ring.variable(frame.T)))].every((c) => c.isZero())
    ) {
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
        const degree = powers.reduce((sum, [g, exponent]) => sum + (g === this.rate ? 1 : 2) * exponent, 0);
        if (degree < 0) throw new InputError('echo takes no negative power of d_t');
        return special.profiled(frame.dz.of(coefficient, degree)).times(ring.number(1n, 2n ** BigInt(degree)));
      });
    return this.along.antiderivative(ring.sum(parts));
  }

  exactValue(name: ExactName): Poly {
    const { frame, metric, operator, special } = this.derivation;
    const { ring } = frame;
    // The Green's function of the uniform line is -exp(-d_t |z - z'|)/(2 d_t).
    const radiated = (): Poly => this.source().over(ring.variable(this.rate).times(ring.number(-2)));
    if (name === 'd_t') return ring.variable(this.rate);
    if (name === 'source') return this.source();
    if (name === 'reflected') return this.echo(radiated());
    if (name === 'transmitted') return this.along.total(special.profiled(radiated()));
    const J = metric.jacobian.times(ring.number(operator.orientation));
    const value = { X: metric.x, Z: metric.z, J, g_zz: metric.zz, g_zs: metric.zs, g_ss: metric.ss }[name];
    return this.convention.isPhysical ? this.exact(value) : value;
  }

  private field(quantity: Field, layer: number): (n: number) => Poly {
    const { frame, layers, flow, supply } = this.derivation;
    if (quantity === 'A') return (n) => this.amplitude(n);
    if (quantity === 'Ez' || quantity === 'Es') {
      const { along, across } = electricField(this.derivation, layer);
      return (n) => this.acting(quantity === 'Ez' ? along : across, n).over(frame.ring.variable(this.rate));
    }
    const { h, Fz, Fs } = layers[layer];
    return (n) => this.acting({ H: h, Fz, Fs, Phi: flow, Sigma: supply }[quantity], n);
  }

  private coefficient(quantity: Coefficient, layer: number): (n: number) => Poly {
    const { layers, operator, special, P, Q, M, K } = this.derivation;
    const [alpha, beta] = layers[layer].h;
    const series =
      quantity === 'W' || quantity === 'S'
        ? special.of(operator[quantity])
        : quantity === 'C' || quantity === 'R' || quantity === 'V'
          ? special.of(operator.layers[layer][quantity])
          : { P, Q, M, K, alpha, beta }[quantity];
    return (n) => series.at(n);
  }

  /** A whole series is cut after `eta^depth`. */
  result({ quantity, order, layer = 0 }: Result, depth: number): Poly {
    const term = isField(quantity) ? this.field(quantity, layer) : this.coefficient(quantity, layer);
    if (order !== undefined) return term(order);
    if (this.convention.isPhysical) throw new InputError(`${quantity} is a series in eta, so eta cannot be set to 1`);
    return this.summed(term, depth);
  }
}
