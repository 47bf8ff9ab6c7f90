/** The coefficients of a derivation as data. */
import { formulaOf } from '../algebra/to-tree.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';

export const RESULTS = ['P', 'Q', 'alpha', 'beta', 'M', 'K'] as const;
export type ResultName = (typeof RESULTS)[number];

export const seriesOf = (derivation: Derivation, key: ResultName): Series =>
  key === 'alpha' ? derivation.h[0] : key === 'beta' ? derivation.h[1] : derivation[key];

export const settingsOf = ({ special }: Derivation): string[] =>
  special.settings.map(({ target, value }) => `${target.key} = ${formulaOf(value)}`);

export function summaryOf({ order, P, Q }: Derivation): string {
  return ordersThrough(order)
    .map((n) => `order ${n}: P ${P.at(n).size} terms, Q ${Q.at(n).size} terms\n`)
    .join('');
}
