import { InputError } from '../input/input-error.js';
import type { Taper } from '../lines/analysis/design/results.js';
import type { Shape } from '../lines/analysis/design/taper-shapes.js';
import { designTaper, type Design, type Target } from '../lines/analysis/design/taper.js';
import { DEFAULT_TOLERANCE } from '../lines/analysis/options.js';
import { finite } from '../lines/formats/finite.js';
import { parseLine } from '../lines/formats/line-file.js';
import { dimensionsCsv, taperKeys, taperYaml, type FixedWall } from '../lines/formats/taper-line.js';
import { radiusIn } from '../lines/formats/units.js';
import { hertz, rounded, roundedDown } from '../lines/numeric/readable.js';
import { WAVE_IMPEDANCE } from '../lines/part/line.js';
import { SHAPES } from './choices.js';
import { committedOnly } from './committed.js';
import { inUnits, returnLoss } from './line-library.js';
import * as read from './readers.js';
import type { Reader, Readers } from './readers.js';

export interface TaperOptions {
  /** The impedances of port 1 and port 2, in ohms. */
  readonly from: number;
  readonly to: number;
  /** In dB. It must hold from `fmin`, in hertz, up to `fmax`, or without that up to the cutoff of TE11. */
  readonly returnLoss: number;
  readonly fmin: number;
  readonly fmax?: number;
  /** The radius of the one wall that keeps its size: in metres, or with its unit, which is then the file's. */
  readonly outer?: number | string;
  readonly inner?: number | string;
  /** Klopfenstein's if absent. */
  readonly shape?: Shape;
  /** Of the filling; 1 if absent. */
  readonly permittivity?: number;
  /** Told what share of the work is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

const ohms = read.between(inUnits('impedance'), 0.01, 1e4, ' ohm');
const frequency = read.between(inUnits('frequency'), 1, 1e15, ' Hz');
const metres = read.between(
  read.number((text) => radiusIn(text).metres),
  1e-7,
  100,
  ' m',
);
const radius: Reader<number | string> = (value) => {
  const size = metres(value);
  return typeof value === 'string' ? value : size;
};

export const TAPER_OPTIONS: Readers<TaperOptions> = {
  from: ohms,
  to: ohms,
  returnLoss,
  fmin: frequency,
  fmax: frequency,
  outer: radius,
  inner: radius,
  shape: read.word('shape', SHAPES),
  permittivity: read.between(read.number(), 1, 1e4),
  onProgress: read.callback,
};

/** The outer radius of a coax may be at most this many times the inner. No wire is that thin. */
const MOST_RATIO = 1e6;
/** The default tolerance of a sweep is more than a tenth of a limit below this. */
const FINE = 10 * DEFAULT_TOLERANCE;
/** The frequency up to which a target holds is rounded down to this many digits. */
const DIGITS = 4;

function fixedWall({ inner, outer }: TaperOptions): FixedWall {
  const given = inner ?? outer;
  if (given === undefined || (inner !== undefined && outer !== undefined))
    throw new InputError('give the radius of one wall, "outer" or "inner"; the other follows from the impedance');
  const size = typeof given === 'string' ? radiusIn(given) : { metres: given, unit: undefined };
  return { wall: inner === undefined ? 'outer' : 'inner', radius: size.metres, unit: size.unit ?? 'mm' };
}

function targetOf({
  from,
  to,
  fmin,
  fmax,
  shape = 'klopfenstein',
  permittivity = 1,
  ...options
}: TaperOptions): Target {
  if (fmax !== undefined && fmax <= fmin)
    throw new InputError(`the top of the band, ${hertz(fmax)}, must lie above its bottom, ${hertz(fmin)}`);
  const most = (WAVE_IMPEDANCE * Math.log(MOST_RATIO)) / (2 * Math.PI * Math.sqrt(permittivity));
  if (Math.max(from, to) > most)
    throw new InputError(
      `no coax with this filling has ${Math.max(from, to)} ohm: at ${Math.floor(most)} ohm its inner radius is already a millionth of the outer`,
    );
  return { from, to, fmin, fmax, shape, permittivity, limit: 10 ** (-options.returnLoss / 20) };
}

export async function taperOf(given: unknown, format: 'yaml' | 'json' = 'yaml'): Promise<Taper> {
  const { options, warnings } = read.readOptions(given, TAPER_OPTIONS, ['from', 'to', 'returnLoss', 'fmin']);
  const [target, wall] = [targetOf(options), fixedWall(options)];
  const textOf = (design: Design): string => {
    const keys = taperKeys(target, design, wall);
    return format === 'json' ? `${JSON.stringify(keys, undefined, 2)}\n` : taperYaml(keys);
  };
  const found = await designTaper(target, (design) => parseLine(textOf(design)), committedOnly, options.onProgress);
  const { design, te11 } = found;
  const line = await parseLine(textOf(design));
  const holdsTo = Math.max(target.fmax ?? target.fmin, roundedDown(found.holdsTo, DIGITS));
  const mode = `the TE11 mode can propagate above ${hertz(te11)}. A line with perfect axial symmetry does not excite it, but a real one may`;
  const isNeeded = te11 < (target.fmax ?? target.fmin);
  return finite({
    line: textOf(design),
    table: dimensionsCsv(line),
    title: line.title ?? '',
    unit: line.unit,
    length_m: design.length === 0 ? 0 : line.parameters.L * line.metresPerUnit,
    textbook_length_m: found.textbookLength,
    largest_s11: found.peak,
    error_estimate: found.error,
    designed_to_hz: Math.min(holdsTo, found.designedTo),
    holds_to_hz: holdsTo,
    fails_above: found.failsAbove,
    te11_cutoff_hz: te11,
    notes: [
      ...(design.length === 0 ? ['no taper is needed: a plain step meets the target'] : []),
      ...(target.limit < FINE
        ? [`to see so small a reflection, sweep with a tolerance of ${rounded(target.limit / 100, 1)}`]
        : []),
      ...(te11 < holdsTo && !isNeeded ? [mode] : []),
    ],
    warnings: [...warnings, ...(isNeeded ? [mode] : [])],
  });
}
