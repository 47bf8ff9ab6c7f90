import { argumentOf } from './derivative.js';
import { Expansion, NoSeries } from './expansion.js';
import type { Generator } from './generator.js';
import { lowestTerms } from './lowest-terms.js';
import { NoValue } from './no-value.js';
import { applyFunction } from './normal-form.js';
import type { Poly } from './poly.js';
import { exponentOf, withoutVanishing } from './power-law.js';
import { ordersThrough } from './series.js';
import { Substitution } from './substitution.js';

/** Every generator of `poly`, also those inside others. */
const allGenerators = (poly: Poly): Generator[] =>
  poly
    .generators()
    .flatMap((g) => (g.kind === 'call' || g.kind === 'sum' ? [g, ...allGenerators(argumentOf(g))] : [g]));

const nameOf = (leaf: Generator): string => (leaf.kind === 'jet' ? leaf.name : leaf.key);

/** The names of the constants and functions that take part in a division by zero, or in the logarithm of zero. */
function singularNames(poly: Poly, substitution: Substitution): Set<string> {
  const isSingular = (generator: Generator): boolean => {
    try {
      substitution.apply(poly.ring.variable(generator, poly.lowestPower(generator) < 0 ? -1 : 1));
      return false;
    } catch (error) {
      if (error instanceof NoValue) return true;
      throw error;
    }
  };
  return new Set(
    poly.generators().flatMap((generator) => (isSingular(generator) ? [...generator.leaves].map(nameOf) : [])),
  );
}

/**
 * The limit of `poly` as its symbols and jets go to their images, if it is finite and the same from every direction. Each
 * is set beside its image, at a small distance times a direction of its own, and the result is expanded in the distance.
 */
export function limitOf(poly: Poly, substitution: Substitution): Poly | undefined {
  const { ring } = poly;
  const distance = ring.symbol('#distance');
  // A square, so that a root of what vanishes has a series too.
  const step = ring.variable(distance, allGenerators(poly).some((g) => g.kind === 'call' && g.name === 'sqrt') ? 2 : 1);
  const singular = singularNames(poly, substitution);
  const directions: Generator[] = [];
  const beside = new Substitution(ring, (leaf) => {
    const image = substitution.image(leaf);
    // What is set to a number moves too, or n/k would pass for 0 where both are 0.
    if (!image || !(singular.has(nameOf(leaf)) || (leaf.kind === 'symbol' && image.constant))) return image;
    const direction = ring.symbol(`#direction${leaf.id}`);
    directions.push(direction);
    return image.plus(step.times(ring.variable(direction)));
  });
  try {
    const near = beside.apply(poly);
    // A power such as distance^(1/3) lies between the orders of a series.
    if (allGenerators(near).some((g) => exponentOf(g, distance)?.constant)) return undefined;
    const series = new Expansion(ring, distance, undefined, true).of(near);
    if (ordersThrough(-1, series.lowest).some((n) => !series.at(n).isZero())) return undefined;
    const limit = lowestTerms(series.at(0));
    return [distance, ...directions].some((leaf) => limit.dependsOn(leaf)) ? undefined : limit;
  } catch (error) {
    if (error instanceof NoValue || error instanceof NoSeries) return undefined;
    throw error;
  }
}

/** The limit of a term such as `(a - s)^n` or `s log(s)` as `variable` goes to `end`, from the side on which it is real. */
export function oneSidedLimit(
  poly: Poly,
  variable: Generator,
  end: Poly,
  assumePositive: (exponent: Poly) => void,
): Poly | undefined {
  const { ring } = poly;
  const depth = ring.symbol('#depth');
  // Met first, this logarithm is not buried in that of a ratio.
  applyFunction(ring, 'log', [ring.variable(depth)]);
  for (const step of [ring.variable(depth), ring.variable(depth).negated()]) {
    try {
      const near = Substitution.of(variable, end.plus(step)).apply(poly);
      return Substitution.of(depth, ring.zero).apply(withoutVanishing(near, depth, assumePositive));
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
    }
  }
  return undefined;
}
