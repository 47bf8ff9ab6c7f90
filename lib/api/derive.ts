import { InputError, unknown, within } from '../input/input-error.js';
import { parseEquation } from '../input/parser.js';
import type { Poly } from '../engine/algebra/poly.js';
import { formulaOf } from '../engine/algebra/to-tree.js';
import { ordersThrough } from '../engine/algebra/series.js';
import { loadGeometry } from '../engine/derive/catalogue.js';
import { derive, type Derivation } from '../engine/derive/derivation.js';
import { jsonOf } from '../lines/formats/json.js';
import { toNerdamer, type NerdamerExpression } from '../engine/print/nerdamer.js';
import { RESULTS, seriesOf, settingsOf, summaryOf, type ResultName } from '../engine/print/results.js';
import type { Certificate } from '../engine/verify/certificate.js';
import { DERIVE_FORMATS, FORMS, GAUGES, oneOf } from './choices.js';

export interface DeriveOptions {
  /** Through this power of eta; 2 if absent. */
  readonly order?: number;
  /** `axis` for the hierarchy and `mean` for the telegrapher form, if absent. */
  readonly gauge?: (typeof GAUGES)[number];
  readonly form?: (typeof FORMS)[number];
  /** A special case, such as `'a = exp(z)'`. */
  readonly set?: string | readonly string[];
  /** Also puts the solution back into the unexpanded equation. */
  readonly verify?: boolean;
  /** Called as each order is finished. */
  readonly onOrder?: (n: number) => void;
}

export interface EquationsJson {
  readonly geometry: string;
  readonly order: number;
  readonly gauge: (typeof GAUGES)[number];
  readonly form: (typeof FORMS)[number];
  readonly set: readonly string[];
  readonly certificate?: Certificate;
  readonly orders: readonly ({ readonly n: number } & Readonly<Record<ResultName, string>>)[];
}

/** The result of a derivation. */
export interface Equations extends Omit<EquationsJson, 'orders'> {
  /** The coefficient of `eta^n`, in the syntax of formulas. */
  formula(name: ResultName, n: number): string;
  /** The same for nerdamer, in which `a''` is the symbol `a_2`. */
  nerdamer(name: ResultName, n: number): NerdamerExpression;
  render(format?: (typeof DERIVE_FORMATS)[number], options?: { readonly equationsOnly?: boolean }): Promise<string>;
  toJSON(): EquationsJson;
}

/** Settings may be parted by semicolons, or by commas outside brackets. */
export function derivationFor(geometry: string, { order = 2, gauge, set = [], onOrder }: DeriveOptions): Derivation {
  const texts = [set].flat().flatMap((text) => text.split(/;|,(?=[^,=()]*=)/));
  const settings = texts.map((text) => parseEquation(text.trim(), { file: '', key: 'set' }));
  return derive(loadGeometry(geometry), {
    order,
    gauge: gauge && oneOf('gauge', gauge, GAUGES),
    set: settings,
    onOrder,
  });
}

export async function deriveEquations(geometry: string, options: DeriveOptions = {}): Promise<Equations> {
  const form = oneOf('form', options.form ?? 'hierarchy', FORMS);
  const derivation = derivationFor(geometry, {
    ...options,
    gauge: options.gauge ?? (form === 'hierarchy' ? undefined : 'mean'),
  });
  const { order, gauge } = derivation;
  const set = settingsOf(derivation);
  let certificate: Certificate | undefined;
  if (options.verify) {
    const { certify } = await import('../engine/verify/certificate.js');
    certificate = certify(set.length > 0 ? derive(derivation.geometry, { order, gauge }) : derivation);
  }
  // The series are lazy, so a fault of the geometry can show as late as this.
  const guarded = <T>(work: () => T): T => within({ file: derivation.geometry.file }, work);
  const coefficient = (name: ResultName, n: number): Poly => {
    if (!RESULTS.includes(name)) throw new InputError(unknown('result', String(name), RESULTS));
    if (!Number.isInteger(n) || n < 0 || n > order) throw new InputError(`n must be a whole number from 0 to ${order}`);
    return guarded(() => seriesOf(derivation, name).at(n));
  };
  const facts = { geometry: derivation.geometry.name, order, gauge, form, set, ...(certificate && { certificate }) };
  const formula = (name: ResultName, n: number): string => formulaOf(coefficient(name, n));
  const toJSON = (): EquationsJson => ({
    ...facts,
    orders: ordersThrough(order).map((n) => {
      const formulas = Object.fromEntries(RESULTS.map((name) => [name, formula(name, n)])) as Record<
        ResultName,
        string
      >;
      options.onOrder?.(n);
      return { n, ...formulas };
    }),
  });
  const render: Equations['render'] = async (wanted = 'text', { equationsOnly = false } = {}) => {
    const format = oneOf('format', wanted, DERIVE_FORMATS);
    if (format === 'json') return jsonOf(toJSON());
    if (format === 'summary') return summaryOf(derivation);
    if (format === 'sympy' || format === 'mathematica' || format === 'maxima') {
      const { algebraSystemOf } = await import('../engine/print/algebra-systems.js');
      return guarded(() => algebraSystemOf(derivation, format));
    }
    const [{ derivationDocument }, { rendered }] = await Promise.all([
      import('../engine/print/derivation.js'),
      import('./documents.js'),
    ]);
    return rendered(
      guarded(() => derivationDocument(derivation, form, equationsOnly, certificate)),
      format,
    );
  };
  return { ...facts, formula, nerdamer: (name, n) => toNerdamer(coefficient(name, n)), render, toJSON };
}
