/** The coupled form of a geometry, in every format. */
import type { Poly } from '../engine/algebra/poly.js';
import { formulaOf } from '../engine/algebra/to-tree.js';
import { loadGeometry } from '../engine/derive/catalogue.js';
import { coupledForm } from '../engine/derive/coupled.js';
import { coupledSummaryOf, settingsOf, shapesOf, type MatrixName } from '../engine/print/results.js';
import { InputError } from '../input/input-error.js';
import { readSet, renderer, type DeriveOptions, type Render } from './derive.js';
import type { AnyFormOptions } from './equations.js';

/** The fewest that show both a tilted and a curved wavefront. */
const AMPLITUDES = 3;

export interface CoupledOptions extends Pick<DeriveOptions, 'set'> {
  readonly form: 'coupled';
  /** How many polynomials across the section; 3 if absent. */
  readonly amplitudes?: number;
}

export interface CoupledJson {
  readonly geometry: string;
  readonly form: 'coupled';
  readonly amplitudes: number;
  readonly set: readonly string[];
  /** The field is the sum of `A_k` times `shapes[k]`. */
  readonly shapes: readonly string[];
  /** `(M A' + G A)' = G^T A' + K A`. Each entry is a formula. */
  readonly coupled: Readonly<Record<MatrixName, readonly (readonly string[])[]>>;
}

export interface CoupledEquations extends CoupledJson {
  readonly warnings: readonly string[];
  readonly render: Render;
  toJSON(): CoupledJson;
}

export function coupledEquations(name: string, options: AnyFormOptions): CoupledEquations {
  const { amplitudes = AMPLITUDES, set } = options;
  if (options.verify) {
    throw new InputError('the certificate tests a series, and the coupled form is not one', { key: 'verify' });
  }
  const geometry = loadGeometry(name);
  const form = coupledForm(geometry, { amplitudes, set: readSet(set) });
  const formulas = (matrix: readonly (readonly Poly[])[]): string[][] => matrix.map((row) => row.map(formulaOf));
  const json: CoupledJson = {
    geometry: geometry.name,
    form: 'coupled',
    amplitudes,
    set: settingsOf(form),
    shapes: shapesOf(form).map(formulaOf),
    coupled: { M: formulas(form.M), G: formulas(form.G), K: formulas(form.K) },
  };
  const ignored = (['order', 'gauge'] as const).filter((key) => options[key] !== undefined);
  return {
    ...json,
    warnings: [...geometry.warnings, ...ignored.map((key) => `ignored the ${key}: the coupled form has none`)],
    toJSON: () => json,
    render: renderer(geometry, {
      json: () => json,
      summary: () => coupledSummaryOf(form),
      program: async (system) => (await import('../engine/print/algebra-systems.js')).coupledSystemOf(form, system),
      document: async (equationsOnly) =>
        (await import('../engine/print/coupled.js')).coupledDocument(form, equationsOnly),
    }),
  };
}
