/** The library's functions for lines, which Node and the browser share. */
import { InputError } from '../input/input-error.js';
import { LIMITS } from '../input/limits.js';
import type { KernelSource } from '../kernel/kernel.js';
import type { Field, FieldOptions } from '../lines/analysis/field.js';
import type { LineOptions } from '../lines/analysis/options.js';
import { sweepByOrder, type Sweep, type SweepOptions } from '../lines/analysis/sweep.js';
import type { TdrOptions } from '../lines/analysis/tdr.js';
import { finite } from '../lines/formats/finite.js';
import { isWorkbook, type LineSource, type ParsedLine } from '../lines/formats/line-file.js';
import { withDistance, type Trace } from '../lines/formats/results.js';
import { touchstoneOf } from '../lines/formats/touchstone.js';
import { frequencyList, gridSize, portImpedances, quantity } from '../lines/formats/units.js';
import type { Line } from '../lines/part/line.js';
import { METHODS } from './choices.js';
import { lineFrom, textBehind } from './line-text.js';
import * as read from './readers.js';
import type { Reader, Readers } from './readers.js';

export type { LineOptions };
export type WithParameters<Options> = Options & Pick<LineSource, 'parameters'>;

type Decoded = { readonly text: string; readonly warnings: readonly string[] };

/** What Node and a browser do differently. */
export interface Platform {
  /** Reads the line file at a path. */
  open(path: string | URL, source: Pick<LineSource, 'parameters'>): Promise<ParsedLine>;
  decode(bytes: Uint8Array, file?: string): Decoded;
  kernelsFor(line: Line): KernelSource;
}

export const inUnits = (kind: Parameters<typeof quantity>[1]): Reader<number> =>
  read.number((text) => quantity(text, kind));
/** Also takes a string, written as on the command line. */
const orTyped =
  <T>(parse: (text: string) => T, reader: Reader<T>): Reader<T> =>
  (value) =>
    typeof value === 'string' ? parse(value) : reader(value);

/** In dB, with either sign. Above 80 dB a reflection is smaller than the solver resolves in reasonable time. */
export const returnLoss = read.between((value) => Math.abs(inUnits('return loss')(value)), 1, 80, ' dB');

const ohms = inUnits('impedance');
const ohmsOfPorts = read.pairOf(ohms, 'one impedance, or one for each port');
const parameters = read.recordOf(orTyped<string | number>(String, read.number()));

const LINE_OPTIONS: Readers<WithParameters<LineOptions>> = {
  order: read.order,
  geometry: read.text,
  method: read.word('method', METHODS),
  tolerance: inUnits('tolerance'),
  onProgress: read.callback,
  parameters,
};

export const SWEEP_OPTIONS: Readers<WithParameters<SweepOptions>> = {
  ...LINE_OPTIONS,
  frequencies: orTyped(frequencyList, read.listOf(inUnits('frequency'), LIMITS.frequencies)),
  z0: orTyped(portImpedances, (value) => (read.isList(value) ? ohmsOfPorts(value) : ohms(value))),
};

const TDR_OPTIONS: Readers<WithParameters<TdrOptions>> = { ...LINE_OPTIONS, rise: inUnits('time'), z0: ohms };

const FIELD_OPTIONS: Readers<WithParameters<FieldOptions>> = {
  ...LINE_OPTIONS,
  frequency: inUnits('frequency'),
  points: read.listOf(read.pairOf(read.number(), 'a point [z, x]'), LIMITS.fieldPoints),
  grid: orTyped(gridSize, read.pairOf(read.number(), 'a grid [along, across]')),
};

const bytesOf = (value: unknown): Uint8Array | undefined =>
  value instanceof Uint8Array ? value : value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;

function textOf(platform: Platform, contents: unknown, file?: string): Decoded {
  if (typeof contents === 'string') return { text: contents, warnings: [] };
  return platform.decode(bytesOf(contents) ?? read.refuse('the text of a file, or its bytes', contents), file);
}

/** The caller's own `readTable`, with its answers checked. */
function checkedTables(platform: Platform, readTable: (name: string) => unknown): NonNullable<LineSource['readTable']> {
  return (name) =>
    read.named(
      'readTable',
      (answer) => {
        const { text, bytes: given = text, file, warnings } = read.isRecord(answer) ? answer : { text: answer };
        const bytes = bytesOf(given);
        const content = bytes && isWorkbook(bytes) ? { bytes, warnings: [] } : textOf(platform, given, name);
        const table = { ...content, file: read.text(file ?? name) };
        return read.withWarnings(table, read.listOf(read.text)(warnings ?? []));
      },
      readTable(name),
    );
}

export async function parsedLine(platform: Platform, contents: unknown, given?: unknown): Promise<ParsedLine> {
  const { options: source, warnings } = read.readOptions<LineSource>(given, {
    file: read.text,
    readTable: (value) => checkedTables(platform, read.callback(value)),
    parameters,
  });
  const decoded = textOf(platform, contents, source.file);
  return lineFrom({ text: decoded.text, source, warnings: [...warnings, ...decoded.warnings] });
}

/** Tells a line from any other object, such as one that has been through JSON and lost its profiles. */
function isLine(given: unknown): given is Line {
  if (!read.isRecord(given)) return false;
  const { sections, notes, warnings, metresPerUnit } = given;
  const hasProfiles = (section: unknown): boolean => read.isRecord(section) && section.profiles instanceof Map;
  const hasSections = Array.isArray(sections) && sections.length > 0 && sections.every(hasProfiles);
  return hasSections && Array.isArray(notes) && Array.isArray(warnings) && typeof metresPerUnit === 'number';
}

export async function lineOf(platform: Platform, given: unknown, values: LineSource['parameters']): Promise<Line> {
  if (typeof given === 'string' || given instanceof URL) return platform.open(given, { parameters: values });
  if (bytesOf(given)) return parsedLine(platform, given, { parameters: values });
  if (!isLine(given)) return read.refuse('the path of a line file, or a line from parseLine', given);
  return values ? lineFrom(textBehind(given, values)) : given;
}

/** Runs one analysis, and adds the warnings about its options to its result. */
async function analysed<Options extends LineOptions, Result extends { readonly warnings: readonly string[] }>(
  platform: Platform,
  given: unknown,
  { options, warnings }: { options: WithParameters<Options>; warnings: readonly string[] },
  analyse: (line: Line, options: Options, kernels: KernelSource) => Promise<Result>,
): Promise<Result> {
  const line = await lineOf(platform, given, options.parameters);
  return read.withWarnings(finite(await analyse(line, options, platform.kernelsFor(line))), warnings);
}

export async function traceOf(line: Line, options: TdrOptions, kernels: KernelSource): Promise<Trace> {
  const { tdrOf } = await import('../lines/analysis/tdr.js');
  return withDistance(await tdrOf(line, options, kernels), line);
}

export async function sweepOn(platform: Platform, line: unknown, options: unknown): Promise<Sweep> {
  const checked = read.readOptions(options, SWEEP_OPTIONS, ['frequencies']);
  return analysed<SweepOptions, Sweep>(platform, line, checked, async (...all) => (await sweepByOrder(...all)).sweep);
}

export async function tdrOn(platform: Platform, line: unknown, options: unknown): Promise<Trace> {
  return analysed(platform, line, read.readOptions(options, TDR_OPTIONS, ['rise']), traceOf);
}

export async function fieldOn(platform: Platform, line: unknown, options: unknown): Promise<Field> {
  const checked = read.readOptions(options, FIELD_OPTIONS, ['frequency']);
  return analysed(platform, line, checked, (await import('../lines/analysis/field.js')).fieldOf);
}

const numbers = read.listOf(read.number(), LIMITS.frequencies);
const phasors = read.listOf(read.pairOf(read.number(), 'a complex number [re, im]'), LIMITS.frequencies);

const SWEEP: Readers<Omit<Sweep, 'steps'>> = {
  title: read.text,
  geometry: read.text,
  method: read.word('method', METHODS),
  order: read.order,
  mode: (value) => (value === 'H-plane' ? value : read.refuse('"H-plane"', value)),
  notes: read.listOf(read.text),
  warnings: read.listOf(read.text),
  frequencies_hz: numbers,
  error_estimate: numbers,
  z0: ohmsOfPorts,
  s11: phasors,
  s21: phasors,
  s12: phasors,
  s22: phasors,
};

/** The text of a Touchstone file, from the result of `sweep` or from its JSON. */
export function touchstone(sweep: Sweep): string {
  if (!read.isRecord(sweep)) read.refuse('the result of a sweep', sweep);
  const columns = ['frequencies_hz', 's11', 's21', 's12', 's22', 'error_estimate'] as const;
  const { options } = read.readOptions(sweep, SWEEP, [...columns, 'z0', 'geometry', 'order']);
  const { frequencies_hz: frequencies, z0, notes = [], warnings = [] } = options;
  const uneven = columns.find((key) => options[key].length !== frequencies.length);
  if (uneven) throw new InputError('this needs one value for each frequency', { key: uneven });
  if (frequencies.length === 0 || frequencies.some((f) => f < 0))
    throw new InputError('this needs one or more frequencies, none below 0', { key: 'frequencies_hz' });
  if (z0.some((z) => z <= 0)) throw new InputError('an impedance must be a positive number', { key: 'z0' });
  return touchstoneOf({ ...options, notes, warnings });
}
