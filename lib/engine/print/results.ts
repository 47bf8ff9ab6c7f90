/** The coefficients of a derivation as data. */
import { baseName } from '../../input/input-error.js';
import { lowestTerms } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { CoupledForm } from '../derive/coupled.js';
import type { Derivation } from '../derive/derivation.js';

export const RESULTS = ['P', 'Q', 'alpha', 'beta', 'M', 'K'] as const;
export type ResultName = (typeof RESULTS)[number];

export const MATRICES = ['M', 'G', 'K'] as const;
export type MatrixName = (typeof MATRICES)[number];

/** `alpha` and `beta` are those of one layer, counted from 0 at the lower wall. */
export function seriesOf(derivation: Derivation, key: ResultName, layer = 0): Series {
  const [alpha, beta] = derivation.layers[layer].h;
  return key === 'alpha' ? alpha : key === 'beta' ? beta : derivation[key];
}

/** What each amplitude of the coupled form multiplies, in the geometry's own coordinates. */
export function shapesOf({ shapes, position, t }: CoupledForm): Poly[] {
  const inCoordinates = Substitution.of(position, t);
  return shapes.map((shape) => lowestTerms(inCoordinates.apply(shape)));
}

/** What finds a geometry again from a document beside its file. For a built-in geometry that is its name. */
export const referenceTo = ({ file, name }: Derivation['geometry']): string =>
  file === undefined ? name : baseName(file);

export const settingsOf = ({ special }: Pick<Derivation, 'special'>): string[] =>
  special.settings.map(({ target, value }) => `${target.key} = ${formulaOf(value)}`);

export function summaryOf({ order, P, Q }: Derivation): string {
  return ordersThrough(order)
    .map((n) => `order ${n}: P ${P.at(n).size} terms, Q ${Q.at(n).size} terms\n`)
    .join('');
}

export function coupledSummaryOf(form: CoupledForm): string {
  const termsIn = (name: MatrixName): number => form[name].flat().reduce((sum, { size }) => sum + size, 0);
  return MATRICES.map((name) => `${name}: ${form.amplitudes} by ${form.amplitudes}, ${termsIn(name)} terms\n`).join('');
}
