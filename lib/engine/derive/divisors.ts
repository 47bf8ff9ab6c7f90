/** What the equation's coefficients divide by. An antiderivative would step over a zero of one and give a wrong value. */
import { InputError, type Place } from '../../input/input-error.js';
import type { Formula } from '../../input/parser.js';
import { argumentOf } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { NoValue } from '../algebra/no-value.js';
import { logOfRatio } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { CrossSection } from './cross-section.js';
import type { Frame } from './frame.js';
import { reciprocalOf } from './material.js';
import type { Metric } from './metric.js';
import { isNegativeIn, signOf } from './sign.js';

/** A formula that must not pass through zero within a layer. */
interface Divisor {
  readonly value: Poly;
  /** What happens where it does, and what to do about it. */
  readonly fault: string;
  readonly advice?: string;
  readonly place: Place;
}

/** A list for each layer. */
type Divisors = readonly (readonly Divisor[])[];

/** A divisor is looked at in this many equal steps across a layer. Two zeros within one step are missed. */
const STEPS = 4;

/** What `poly` divides by, or takes a logarithm or a root of, as far as it holds `s`. The innermost come first. */
function singularFactors(poly: Poly, s: Generator): Poly[] {
  return poly.generators().flatMap((generator): Poly[] => {
    if (!generator.leaves.has(s)) return [];
    if (generator.kind === 'sum') return [...singularFactors(generator.value, s), generator.value];
    const own = poly.lowestPower(generator) < 0 ? [poly.ring.variable(generator)] : [];
    if (generator.kind !== 'call') return own;
    const inside = argumentOf(generator);
    return [...singularFactors(inside, s), ...(['log', 'sqrt'].includes(generator.name) ? [inside] : []), ...own];
  });
}

const found = ({ s }: Frame, polys: readonly Poly[], fault: string, place: Place): Divisor[] =>
  polys.flatMap((poly) => singularFactors(poly, s)).map((value) => ({ value, fault, place }));

function ofMap(frame: Frame, metric: Metric): Divisors {
  const { map, walls, symmetry, layers } = frame.geometry;
  const place = { ...map.x.place, key: 'map' };
  const advice = 'For a round duct, let the lower wall be the axis, as in [0, a]';
  const all = [
    ...(symmetry === 'axial' ? [{ value: metric.x, fault: 'the axis lies', advice, place: walls[0].place }] : []),
    ...found(frame, [metric.x, metric.z], 'the map is singular', place),
    { value: metric.jacobian, fault: 'the map folds over', place },
  ];
  return layers.map(() => all);
}

/** The equation divides by the permittivity and the weight, so their zeros count as well as their poles. */
function ofFilling(frame: Frame): Divisors {
  const { weight, layers } = frame.geometry;
  const poles = (key: string, formula: Formula): Divisor[] =>
    found(frame, [frame.lower(formula)], `the ${key} is singular`, formula.place);
  const polesAndZeros = (key: string, formula: Formula): Divisor[] => {
    const both = [reciprocalOf(frame, formula, key), frame.lower(formula)];
    return found(frame, both, `the ${key} is zero or singular`, formula.place);
  };
  return layers.map(({ permittivity, permeability, potential }) => [
    ...(weight ? polesAndZeros('weight', weight) : []),
    ...polesAndZeros('permittivity', permittivity),
    ...poles('permeability', permeability),
    ...poles('potential', potential),
  ]);
}

/** Refuses a divisor that has both signs within its layer, whatever positive values the geometry's names have. */
function refuseZeros(frame: Frame, layers: Divisors, boundaries: readonly Poly[]): void {
  const { ring, s } = frame;
  layers.forEach((divisors, j) => {
    const [lower, upper] = boundaries.slice(j);
    for (const { value, fault, advice = 'Keep the walls on one side of that place', place } of divisors) {
      const signs = ordersThrough(STEPS).map((i) => {
        const point = lower.plus(upper.minus(lower).times(ring.number(i, STEPS)));
        return signOf(frame, value, [point, point]);
      });
      if (!signs.includes(1) || !signs.includes(-1)) continue;
      throw new InputError(
        `${fault} inside the section: ${formulaOf(value)} changes sign between ` +
          `${s.key} = ${formulaOf(lower)} and ${s.key} = ${formulaOf(upper)}. ${advice}`,
        place,
      );
    }
  });
}

/** Nothing, if it is a plain number there, or has no value. */
function valueOn(poly: Poly, s: Generator, boundary: Poly): Poly | undefined {
  try {
    const value = Substitution.of(s, boundary).apply(poly);
    return value.constant ? undefined : value;
  } catch (error) {
    if (error instanceof NoValue) return undefined;
    throw error;
  }
}

/**
 * Integrals across a layer give the logarithm of a divisor's ratio between two boundaries, such as `log(b/a)` round an
 * axis, and later orders divide by it. So each such ratio becomes a generator, before its two logarithms are met apart.
 */
function nameLogarithms(frame: Frame, layers: Divisors, boundaries: readonly Poly[], section: CrossSection): void {
  const { s } = frame;
  layers.forEach((divisors, j) => {
    for (const { value } of divisors) {
      const [{ coefficient: scale }] = value.content().collect(({ leaves }) => leaves.has(s));
      const factor = value.without(scale);
      const positive = isNegativeIn(frame, factor, section.extent) ? factor.negated() : factor;
      const lowest = layers.findIndex((others) => others.some((other) => other.value.equals(value)));
      const [inner, outer] = [lowest, j + 1].map((b) => valueOn(positive, s, boundaries[b]));
      if (inner && outer && !outer.equals(inner)) logOfRatio(outer, inner);
    }
  });
}

/** To be done before any integral across `section`. The map comes first, so that its logarithms are the named ones. */
export function examineDivisors(
  frame: Frame,
  metric: Metric,
  section: CrossSection,
  withoutEta: (exact: Poly) => Poly,
): void {
  for (const find of [ofMap, ofFilling]) {
    const layers = find(frame, metric).map((divisors) =>
      divisors
        .map((divisor) => ({ ...divisor, value: withoutEta(divisor.value) }))
        .filter(({ value }) => value.dependsOn(frame.s)),
    );
    refuseZeros(frame, layers, section.unshifted);
    for (const boundaries of [section.unshifted, section.boundaries])
      nameLogarithms(frame, layers, boundaries, section);
  }
}
