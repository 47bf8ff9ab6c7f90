/** The library's functions for geometries and claims. The engine is loaded on first use. */
import type { CheckOptions, Verdicts } from './check.js';
import { FORMS, GAUGES, TARGETS } from './choices.js';
import type { CoupledEquations, CoupledOptions } from './coupled.js';
import type { DeriveOptions, Equations } from './derive.js';
import type { EmitOptions } from './emit.js';
import type { AnyFormOptions } from './equations.js';
import { pathOf } from './node-platform.js';
import * as read from './readers.js';
import type { Reader, Readers } from './readers.js';

const formula: Reader<string> = (value) => (typeof value === 'string' ? value : String(read.number()(value)));

/** `'a = z'`, a list of those, or `{ a: 'z' }`. */
const settings: Reader<string[]> = (value) =>
  read.isRecord(value) || value instanceof Map
    ? Object.entries(read.recordOf(formula)(value)).map(([name, right]) => `${name} = ${right}`)
    : read.listOf(read.text)(value);

const gauge = read.word('gauge', GAUGES);
const DERIVATION_OPTIONS = { order: read.order, gauge, set: settings, onOrder: read.callback };

const DERIVE_OPTIONS: Readers<AnyFormOptions> = {
  ...DERIVATION_OPTIONS,
  form: read.word('form', FORMS),
  amplitudes: read.number(),
  verify: read.flag,
};

const EMIT_OPTIONS: Readers<EmitOptions> = {
  ...DERIVATION_OPTIONS,
  target: read.word('target', TARGETS),
  form: read.text,
  complex: read.flag,
  example: read.flag,
  name: read.text,
};

const CHECK_OPTIONS: Readers<CheckOptions> = {
  ids: read.listOf(read.text),
  geometry: pathOf,
  gauge,
  set: settings,
  assume: read.listOf(read.text),
};

/** For a function whose result has no list of warnings. */
function optionsOf<Options>(given: unknown, readers: Readers<Options>, needed?: (keyof Options & string)[]): Options {
  const { options, warnings } = read.readOptions(given, readers, needed);
  read.warnAloud(warnings);
  return options;
}

/** The same method of a result, with its arguments checked. */
const checkedRender =
  <Format, Options>(render: (format?: Format, options?: Options) => Promise<string>, readers: Readers<Options>) =>
  async (format?: Format, options?: Options): Promise<string> =>
    render(read.named('format', read.text, format ?? 'text') as Format, optionsOf(options, readers));

/** `geometry` is a built-in name, or the path of a geometry file. */
export async function derive(geometry: string | URL, options: CoupledOptions): Promise<CoupledEquations>;
export async function derive(geometry: string | URL, options?: DeriveOptions): Promise<Equations>;
export async function derive(geometry: string | URL, options?: AnyFormOptions): Promise<Equations | CoupledEquations> {
  const [name, checked] = [read.named('geometry', pathOf, geometry), optionsOf(options, DERIVE_OPTIONS)];
  const equations = await (await import('./equations.js')).equationsOf(name, checked);
  const render = checkedRender(equations.render, { equationsOnly: read.flag });
  if (equations.form === 'coupled') return { ...equations, render };
  const checkedTerm =
    <T>(term: (...where: Parameters<Equations['formula']>) => T): typeof term =>
    (result, n, layer) =>
      term(
        read.named('name', read.text, result) as typeof result,
        read.named('n', read.number(), n),
        read.named('layer', read.number(), layer ?? 0),
      );
  return { ...equations, formula: checkedTerm(equations.formula), nerdamer: checkedTerm(equations.nerdamer), render };
}

/** The verdicts on a claims file or a LaTeX file, or with no file on the thesis. */
export async function check(file?: string | URL, options?: CheckOptions): Promise<Verdicts> {
  const path = file === undefined || file === null ? undefined : read.named('file', pathOf, file);
  const { options: checked, warnings } = read.readOptions(options, CHECK_OPTIONS);
  const verdicts = await (await import('./check.js')).checkClaims(path, checked);
  return { ...read.withWarnings(verdicts, warnings), render: checkedRender(verdicts.render, { all: read.flag }) };
}

/** The source of one file that stands alone. */
export async function emit(geometry: string | URL, options: EmitOptions): Promise<string> {
  const [name, checked] = [read.named('geometry', pathOf, geometry), optionsOf(options, EMIT_OPTIONS, ['target'])];
  const { source, warnings } = (await import('./emit.js')).emitKernel(name, checked);
  read.warnAloud(warnings);
  return source;
}
