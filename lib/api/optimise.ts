import { InputError } from '../input/input-error.js';
import { withinLimit } from '../input/limits.js';
import { plainName } from '../input/tokens.js';
import type { Kernel, KernelSource } from '../kernel/kernel.js';
import { optimumOf, type Optimum, type Variable } from '../lines/analysis/design/optimise.js';
import type { Match, Optimised, Varied } from '../lines/analysis/design/results.js';
import type { Sweep, SweepOptions } from '../lines/analysis/sweep.js';
import { finite } from '../lines/formats/finite.js';
import { parseLine, type LineSource, type ParsedLine, type TableFile } from '../lines/formats/line-file.js';
import { EditableLine } from '../lines/formats/line-file/editable.js';
import { largest } from '../lines/numeric/arrays.js';
import { magnitude } from '../lines/numeric/complex.js';
import { peakOf } from '../lines/numeric/minimax/linear-model.js';
import { rounded } from '../lines/numeric/readable.js';
import { lineOf, returnLoss, SWEEP_OPTIONS, type Platform, type WithParameters } from './line-library.js';
import { textBehind } from './line-text.js';
import * as read from './readers.js';
import type { Reader, Readers } from './readers.js';

/** A number in the file's unit, or a formula such as `'0.8 mm'`. */
type Bound = number | string;

export interface OptimiseOptions extends WithParameters<SweepOptions> {
  /** The parameters to vary, each with its bounds. */
  readonly vary: Readonly<Record<string, readonly [low: Bound, high: Bound]>>;
  /** In dB. The allowances keep to it. Without it, they let |S11| rise by a tenth, and by at least 0.001. */
  readonly returnLoss?: number;
}

const bound: Reader<Bound> = (value) => (typeof value === 'string' ? value : read.number()(value));
const bounds: Reader<[Bound, Bound]> = (value) =>
  read.pairOf(
    bound,
    'two bounds [low, high]',
  )(typeof value === 'string' && /^[^:]+:[^:]+$/.test(value) ? value.split(':') : value);

const OPTIONS: Readers<OptimiseOptions> = { ...SWEEP_OPTIONS, vary: read.recordOf(bounds), returnLoss };

/** Bounds that differ by less than this share of themselves leave no digits to vary. */
const NARROWEST = 1e-9;
/** A value that is within this share of its range of an impossible one was stopped by it. */
const AT_EDGE = 1e-3;
/** A port whose impedance changes by more than this share is another port. */
const SAME_PORT = 1e-3;

function variablesOf(file: EditableLine, line: ParsedLine, vary: OptimiseOptions['vary']): Variable[] {
  const names = Object.keys(vary).map(plainName);
  if (names.length === 0) throw new InputError('name at least one parameter to vary');
  withinLimit('varied', names.length, 'too many parameters are varied');
  return Object.values(vary).map((ends, j) => {
    const name = names[j];
    const [low, high] = ends.map((end) => file.valueOf(name, end, line.file));
    if (names.indexOf(name) < j) throw new InputError('this parameter is varied twice', { key: name });
    if (!(high - low > NARROWEST * Math.abs(high) && high - low < Infinity))
      throw new InputError(`the lower bound must lie below the upper, but they are ${low} and ${high}`, { key: name });
    return { name, low, high, start: line.parameters[name], unit: file.unitOf(name).size };
  });
}

/** Each table is read once, however many shapes are tried. */
function remembering({ file, readTable }: LineSource): LineSource {
  if (!readTable) return { file };
  const tables = new Map<string, TableFile>();
  const once = (name: string): TableFile => {
    const table = tables.get(name) ?? readTable(name);
    tables.set(name, table);
    return table;
  };
  return { file, readTable: once };
}

/** And each kernel is derived once. */
function sharing(kernels: KernelSource): KernelSource {
  const loaded = new Map<string, Promise<Kernel>>();
  return {
    offers: kernels.offers,
    load(geometry, wanted, makeup) {
      const key = JSON.stringify([geometry, Boolean(wanted), makeup]);
      const kernel = loaded.get(key) ?? kernels.load(geometry, wanted, makeup);
      loaded.set(key, kernel);
      return kernel;
    },
  };
}

function matchOf({ s11, frequencies_hz: frequencies, error_estimate: errors }: Sweep): Match {
  const sizes = s11.map(magnitude);
  const worst = sizes.indexOf(largest(sizes));
  return { largest_s11: sizes[worst], frequency_hz: frequencies[worst], error_estimate: largest(errors) };
}

function remarksOn(
  file: EditableLine,
  varied: readonly Varied[],
  optimum: Optimum,
): Pick<Optimised, 'notes' | 'warnings'> {
  const { before, after, limit, allowances } = optimum;
  const [notes, warnings] = [[...after.notes], [...after.warnings]];
  for (const { name, low, high, before: old, after: value, minus, plus } of varied) {
    const { suffix, size } = file.unitOf(name);
    const shown = (each: number): string => rounded(each / size, 6) + suffix;
    if (old < low || old > high)
      notes.push(
        `the file's value of ${name}, ${shown(old)}, lies outside its bounds, ${shown(low)} to ${shown(high)}`,
      );
    if (suffix === '' && Number.isNaN(Number(file.formulaOf(name))))
      notes.push(`${name} was "${file.formulaOf(name)}", and is now a plain number`);
    const isAtEdge = [minus, plus].some((side) => side?.until === 'impossible' && side.by < AT_EDGE * (high - low));
    if (value === old && minus && plus && minus.until !== 'limit' && plus.until !== 'limit')
      notes.push(`${name} has little or no effect on |S11|`);
    else if (value === low || value === high)
      warnings.push(
        `${name} ends on its ${value === low ? 'lower' : 'upper'} bound; a wider range may give a better match`,
      );
    else if (isAtEdge)
      warnings.push(`${name} ends next to an impossible shape, such as one whose walls touch or that has no length`);
  }
  if (after.z0.some((ohms, port) => Math.abs(ohms / before.z0[port] - 1) > SAME_PORT)) {
    const [old, now] = [before, after].map(({ z0 }) => z0.map((ohms) => rounded(ohms, 4)).join(' and '));
    warnings.push(
      `the ports have changed from ${old} ohm to ${now} ohm, and the match is to the new ones; give z0 to hold them`,
    );
  }
  if (peakOf(after.s11) < largest(after.error_estimate))
    notes.push('the largest |S11| is below its stated error, so only that error is known to bound it');
  if (!allowances)
    warnings.push(
      `even the best shape misses the return loss of ${rounded(-20 * Math.log10(limit), 4)} dB, so no allowance is given`,
    );
  return { notes, warnings };
}

export async function optimiseOn(platform: Platform, given: unknown, asked: unknown): Promise<Optimised> {
  const { options, warnings } = read.readOptions(asked, OPTIONS, ['vary', 'frequencies']);
  const { vary, returnLoss: decibels, parameters, ...sweepOptions } = options;
  const original = textBehind(await lineOf(platform, given, parameters));
  const source = remembering(original.source);
  const file = new EditableLine(new EditableLine(original.text).withParameters(original.source.parameters ?? {}));
  const line = await parseLine(file.text, source);
  const variables = variablesOf(file, line, vary);
  const textAt = (values: readonly number[]): string =>
    file.withParameters(Object.fromEntries(variables.map(({ name }, j) => [name, values[j]])));
  const optimum = await optimumOf(
    { variables, lineAt: (values) => parseLine(textAt(values), source) },
    { ...sweepOptions, limit: decibels === undefined ? undefined : 10 ** (-decibels / 20) },
    sharing(platform.kernelsFor(line)),
  );
  const { values, allowances, limit, trials, impossible } = optimum;
  const varied = variables.map(({ name, low, high, start }, j): Varied => {
    const [minus, plus] = allowances?.[j] ?? [];
    return { name, low, high, before: start, after: values[j], ...(minus && { minus, plus }) };
  });
  const [before, after] = [optimum.before, optimum.after].map(matchOf);
  const result = {
    line: textAt(values),
    before,
    after,
    varied,
    limit,
    trials,
    impossible,
    ...remarksOn(file, varied, optimum),
  };
  return read.withWarnings(finite(result), [...warnings, ...original.warnings]);
}
