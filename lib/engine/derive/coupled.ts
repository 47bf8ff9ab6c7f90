/** The coupled form: Galerkin's method on the unexpanded equation, with polynomials across the section. */
import { InputError, within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import type { Equation } from '../../input/parser.js';
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { lowestTerms } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { rootOf } from '../algebra/root.js';
import { ordersThrough } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import { standardRules } from './catalogue.js';
import { CrossSection } from './cross-section.js';
import { examineDivisors } from './divisors.js';
import { Expander } from './expander.js';
import { Frame } from './frame.js';
import type { Geometry } from './geometry.js';
import { materialOf, weightOf } from './material.js';
import { metricOf } from './metric.js';
import { signOf } from './sign.js';
import { readSettings, SpecialCase } from './special-case.js';
import { writtenBoundaries } from './walls.js';

export type Matrix = readonly (readonly Poly[])[];

/** With `h = sum of A_k shapes[k]`, the amplitudes obey `(M A' + G A)' = G^T A' + K A`. All is exact, and eta is 1. */
export interface CoupledForm {
  readonly geometry: Geometry;
  readonly frame: Frame;
  readonly expander: Expander;
  readonly special: SpecialCase;
  readonly amplitudes: number;
  /** It runs from 0 on the lower wall to 1 on the upper. */
  readonly t: Poly;
  /** The symbol that stands for `t` in the shapes. */
  readonly position: Generator;
  readonly shapes: readonly Poly[];
  readonly M: Matrix;
  /** `G[j][k]` multiplies `A_j' A_k` in the bilinear form. */
  readonly G: Matrix;
  readonly K: Matrix;
}

export interface CoupledOptions {
  readonly amplitudes: number;
  readonly set?: readonly Equation[];
}

/** Legendre's polynomials of `2t - 1`, or the sums of two of them that vanish on each wall where the field must. */
function shapesOf(t: Poly, count: number, [lower, upper]: Geometry['zero']): Poly[] {
  const { ring } = t;
  const x = t.plus(t).minus(ring.one);
  const P = [ring.one, x];
  for (let k = 1; k <= count; k++) {
    P.push(
      ring.sumOfProducts([
        [x.times(P[k]), ring.number(2 * k + 1, k + 1)],
        [P[k - 1], ring.number(-k, k + 1)],
      ]),
    );
  }
  return ordersThrough(count - 1).map((k) => {
    if (upper) return P[k].minus(P[k + (lower ? 2 : 1)]);
    return lower ? P[k].plus(P[k + 1]) : P[k];
  });
}

function checkAmplitudes(amplitudes: unknown): void {
  if (typeof amplitudes !== 'number' || !Number.isInteger(amplitudes) || amplitudes < 1) {
    throw new InputError(`the number of amplitudes must be a whole number, 1 or more, not "${String(amplitudes)}"`);
  }
  withinLimit('amplitudes', amplitudes, `${amplitudes} amplitudes are too many`);
}

function deriveCoupled(geometry: Geometry, { amplitudes, set = [] }: CoupledOptions): CoupledForm {
  const frame = new Frame(geometry, standardRules());
  const { ring, dz } = frame;
  const metric = metricOf(frame);
  const written = writtenBoundaries(frame);
  const expander = new Expander(frame, metric, new CrossSection(frame, written));
  const special = new SpecialCase(frame, expander, readSettings(frame, set), []);
  special.checkAgainstRules(0);

  // The special case goes in before the integrals, so that it can close some that the general case does not.
  const trueSize = Substitution.of(frame.eta, ring.one);
  const actual = (poly: Poly): Poly => lowestTerms(trueSize.apply(special.exact(poly)));
  const section = new CrossSection(frame, written.map(actual));
  const [lower, upper] = section.walls;
  if (lower.equals(upper)) throw new InputError('the two walls touch', geometry.walls[0].place);
  const slopes = [written[0], written[written.length - 1]].map((wall) => actual(dz.of(wall)));
  examineDivisors(frame, metric, section, actual);

  const signed = (poly: Poly): Poly => (signOf(frame, poly, section.extent) === -1 ? poly.negated() : poly);
  const weight = weightOf(frame, metric.x);
  const [zz, zs, ss, w] = [metric.zz, metric.zs, metric.ss, weight].map(actual);
  // The orientation is read where eta is small, since a map of full size may fold over.
  const density = expander.leading(special.exact(weight.times(metric.jacobian)));
  const orientation = signOf(frame, density, section.extent) ?? 1;
  const J = actual(metric.jacobian).times(ring.number(orientation * section.direction));

  const t_s = upper.minus(lower).inverse();
  const t = ring.variable(frame.s).minus(lower).times(t_s);
  const t_z = slopes[0]
    .plus(t.times(slopes[1].minus(slopes[0])))
    .times(t_s)
    .negated();
  const position = ring.symbol('#t');
  const shapes = shapesOf(ring.variable(position), amplitudes, geometry.zero);
  const rates = shapes.map((shape) => Derivative.by(position, ring.one).of(shape));

  /** The integral across the section of a polynomial in `t`, times a factor in each layer. */
  const integralWith = (factors: readonly Poly[]): ((polynomial: Poly) => Poly) => {
    const reduced = factors.map(lowestTerms);
    const moments = new Map<string, Poly>();
    return (polynomial) =>
      polynomial.transform(
        (generator) => generator === position,
        ([[, n] = [position, 0]]) => lowestTerms(section.integralOf(reduced.map((each) => each.times(t.power(n))))),
        moments,
      );
  };
  const materials = geometry.layers.map((layer) => materialOf(frame, layer));
  const conduction = materials.map(({ permittivity }) => w.over(J).over(actual(permittivity)));
  /** `g^ij J^2` between the gradients of `z` and of `t`. */
  const zt = ss.times(t_z).minus(zs.times(t_s));
  const tt = zt.times(t_z).plus(zz.times(t_s).minus(zs.times(t_z)).times(t_s));
  const [along, mixed, across] = [ss, zt, tt].map((g) => integralWith(conduction.map((each) => each.times(g))));
  const source = integralWith(
    materials.map(({ permeability, potential }) =>
      w.times(J).times(actual(permeability.times(ring.variable(frame.T)).plus(potential))),
    ),
  );

  const leaks = ([0, 1] as const).map((side) => {
    const leak = geometry.leak[side];
    if (!leak) return () => ring.zero;
    const slope = slopes[side];
    const length = rootOf(lowestTerms(section.at(side, zz.plus(slope.times(zs.plus(zs).plus(slope.times(ss)))))));
    const loss = section.at(side, signed(w).times(actual(frame.lower(leak)))).times(signed(length));
    return (polynomial: Poly) => Substitution.of(position, ring.number(side)).apply(polynomial).times(loss);
  });

  const matrix = (entry: (j: number, k: number) => Poly): Poly[][] =>
    shapes.map((_, j) => shapes.map((_, k) => lowestTerms(entry(j, k))));
  const symmetric = (entry: (j: number, k: number) => Poly): Matrix => {
    const half = matrix((j, k) => (k <= j ? entry(j, k) : ring.zero));
    return half.map((row, j) => row.map((value, k) => (k <= j ? value : half[k][j])));
  };
  const M = symmetric((j, k) => along(shapes[j].times(shapes[k])));
  const G = matrix((j, k) => mixed(shapes[j].times(rates[k])));
  const K = symmetric((j, k) =>
    ring.sum([across(rates[j].times(rates[k])), ...[source, ...leaks].map((of) => of(shapes[j].times(shapes[k])))]),
  );
  return { geometry, frame, expander, special, amplitudes, t, position, shapes, M, G, K };
}

export function coupledForm(geometry: Geometry, options: CoupledOptions): CoupledForm {
  checkAmplitudes(options.amplitudes);
  return within({ file: geometry.file }, () => deriveCoupled(geometry, options));
}
