import { InputError, unknown, within } from '../input/input-error.js';
import { parseEquation, type Equation } from '../input/parser.js';
import type { Poly } from '../engine/algebra/poly.js';
import { formulaOf } from '../engine/algebra/to-tree.js';
import { ordersThrough } from '../engine/algebra/series.js';
import { loadGeometry } from '../engine/derive/catalogue.js';
import { derive, generalCase, type Derivation } from '../engine/derive/derivation.js';
import type { Geometry } from '../engine/derive/geometry.js';
import { jsonOf } from '../lines/formats/json.js';
import type { SystemName } from '../engine/print/algebra-systems.js';
import type { Document } from '../engine/print/document.js';
import { toNerdamer, type NerdamerExpression } from '../engine/print/nerdamer.js';
import { RESULTS, seriesOf, settingsOf, summaryOf, type ResultName } from '../engine/print/results.js';
import type { Certificate } from '../engine/verify/certificate.js';
import { DERIVE_FORMATS, GAUGES, SERIES_FORMS, oneOf } from './choices.js';

export interface DeriveOptions {
  /** Through this power of eta; 2 if absent. */
  readonly order?: number;
  /** If absent, `axis` for the hierarchy, and `mean` for the telegrapher form or a waveguide mode. */
  readonly gauge?: (typeof GAUGES)[number];
  readonly form?: (typeof SERIES_FORMS)[number];
  /** A special case, such as `'a = exp(z)'`. */
  readonly set?: string | readonly string[];
  /** Also puts the solution back into the unexpanded equation. */
  readonly verify?: boolean;
  /** Called as each order is finished. */
  readonly onOrder?: (n: number) => void;
}

interface OrderJson extends Readonly<Record<ResultName, string>> {
  readonly n: number;
  /** Only with several layers: the field in each, from the lower wall up. `alpha` and `beta` are then the first one's. */
  readonly layers?: readonly { readonly alpha: string; readonly beta: string }[];
}

export interface EquationsJson {
  readonly geometry: string;
  readonly order: number;
  readonly gauge: (typeof GAUGES)[number];
  readonly form: (typeof SERIES_FORMS)[number];
  readonly set: readonly string[];
  readonly certificate?: Certificate;
  readonly orders: readonly OrderJson[];
}

export type Render = (
  format?: (typeof DERIVE_FORMATS)[number],
  options?: { readonly equationsOnly?: boolean },
) => Promise<string>;

/** The result of a derivation. */
export interface Equations extends Omit<EquationsJson, 'orders'> {
  readonly warnings: readonly string[];
  /** The coefficient of `eta^n`, in the syntax of formulas. `alpha` and `beta` differ by layer, counted from 0. */
  formula(name: ResultName, n: number, layer?: number): string;
  /** The same for nerdamer, in which `a''` is the symbol `a_2`. */
  nerdamer(name: ResultName, n: number, layer?: number): NerdamerExpression;
  readonly render: Render;
  toJSON(): EquationsJson;
}

/** What the formats are made from. The code for each is loaded when it is first wanted. */
interface Sources {
  json(): object;
  summary(): string;
  program(system: SystemName): Promise<string>;
  document(equationsOnly: boolean): Promise<Document>;
}

export function renderer({ file }: Geometry, sources: Sources): Render {
  return async (wanted = 'text', { equationsOnly = false } = {}) => {
    const format = oneOf('format', wanted, DERIVE_FORMATS);
    if (format === 'json') return jsonOf(sources.json());
    if (format === 'summary') return sources.summary();
    // The series are lazy, so a fault of the geometry can show as late as this.
    const placed = (error: unknown): never =>
      within({ file }, () => {
        throw error;
      });
    if (format !== 'text' && format !== 'latex' && format !== 'html') return sources.program(format).catch(placed);
    return (await import('./documents.js')).rendered(await sources.document(equationsOnly).catch(placed), format);
  };
}

/** Settings may be parted by semicolons, or by commas outside brackets. */
export const splitSettings = (set: DeriveOptions['set'] = []): string[] =>
  [set].flat().flatMap((text) => text.split(/;|,(?=[^,=()]*=)/));

export const readSet = (set: DeriveOptions['set']): Equation[] =>
  splitSettings(set).map((text) => parseEquation(text.trim(), { file: '', key: 'set' }));

export function derivationFor(geometry: string, { order = 2, gauge, set, onOrder }: DeriveOptions): Derivation {
  return derive(loadGeometry(geometry), {
    order,
    gauge: gauge && oneOf('gauge', gauge, GAUGES),
    set: readSet(set),
    onOrder,
  });
}

/** Of how the geometry's file and the settings were read. */
export function readingWarnings(derivation: Pick<Derivation, 'geometry' | 'special'>): string[] {
  const { warnings, constants, functions } = derivation.geometry;
  const isNew = ![...constants, ...functions].includes('e');
  const isBase = isNew && settingsOf(derivation).some((setting) => /\be\^\D|log\(e\)/.test(setting));
  return [
    ...warnings,
    ...(isBase ? ['"e" is read as a new constant; for the exponential function write exp(...)'] : []),
  ];
}

export async function deriveEquations(geometry: string, options: DeriveOptions = {}): Promise<Equations> {
  const form = oneOf('form', options.form ?? 'hierarchy', SERIES_FORMS);
  const derivation = derivationFor(geometry, {
    ...options,
    gauge: options.gauge ?? (form === 'hierarchy' ? undefined : 'mean'),
  });
  const { order, gauge, layers } = derivation;
  const set = settingsOf(derivation);
  let certificate: Certificate | undefined;
  if (options.verify) {
    const { certify } = await import('../engine/verify/certificate.js');
    certificate = certify(generalCase(derivation, readSet(options.set)));
  }
  const coefficient = (name: ResultName, n: number, layer = 0): Poly => {
    if (!RESULTS.includes(name)) throw new InputError(unknown('result', String(name), RESULTS));
    for (const [what, value, last] of [
      ['n', n, order],
      ['the layer', layer, layers.length - 1],
    ] as const) {
      if (!Number.isInteger(value) || value < 0 || value > last) {
        throw new InputError(`${what} must be a whole number from 0 to ${last}`);
      }
    }
    return within({ file: derivation.geometry.file }, () => seriesOf(derivation, name, layer).at(n));
  };
  const facts = { geometry: derivation.geometry.name, order, gauge, form, set, ...(certificate && { certificate }) };
  const formula: Equations['formula'] = (...which) => formulaOf(coefficient(...which));
  const orderJson = (n: number): OrderJson => {
    const formulas = Object.fromEntries(RESULTS.map((name) => [name, formula(name, n)])) as Record<ResultName, string>;
    const { alpha, beta } = formulas;
    const above = layers
      .slice(1)
      .map((_, j) => ({ alpha: formula('alpha', n, j + 1), beta: formula('beta', n, j + 1) }));
    options.onOrder?.(n);
    return { n, ...formulas, ...(above.length > 0 && { layers: [{ alpha, beta }, ...above] }) };
  };
  const toJSON = (): EquationsJson => ({ ...facts, orders: ordersThrough(order).map(orderJson) });
  const render = renderer(derivation.geometry, {
    json: toJSON,
    summary: () => summaryOf(derivation),
    program: async (system) => (await import('../engine/print/algebra-systems.js')).algebraSystemOf(derivation, system),
    document: async (equationsOnly) =>
      (await import('../engine/print/derivation.js')).derivationDocument(derivation, form, equationsOnly, certificate),
  });
  const warnings = readingWarnings(derivation);
  return { ...facts, warnings, formula, nerdamer: (...which) => toNerdamer(coefficient(...which)), render, toJSON };
}
