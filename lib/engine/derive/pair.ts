import type { Series } from '../algebra/series.js';

/** The coefficients of `A` and of `A_z` in something linear in the amplitude. */
export type Pair<Part = Series> = readonly [Part, Part];

export const both = <Part>(make: (i: 0 | 1) => Part): Pair<Part> => [make(0), make(1)];
