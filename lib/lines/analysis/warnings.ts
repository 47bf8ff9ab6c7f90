/** Where a result leaves the ground on which it stands. */
import { largest, smallest } from '../numeric/arrays.js';
import { hertz, rounded } from '../numeric/readable.js';
import { position, wallResistance, wavenumber } from '../part/line.js';
import type { Description } from '../part/station.js';
import type { Model } from './model.js';
import { DEFAULT_TOLERANCE, type LineOptions } from './options.js';
import type { Response } from './response.js';
import { higherMode, portSamples, samplesAlong, singleModeBand, STEEP, te11, worst } from './survey.js';

/** The series of the metric converges while the coordinates stretch by less than 1 across a section; this is half. */
const STRETCHED = 0.5;
/** A geometry that expands in gap over radius needs that ratio below this. */
const WIDE = 0.3;
/** The series fails as this share of the first higher mode's cutoff is passed. */
const NEAR_CUTOFF = 0.8;
/** A surface impedance is off by about the skin depth over the conductor's size, which may be this. */
const THIN_SKIN = 0.1;
/** A stated error above this is always warned of. */
const POOR = 0.01;

/** Those that only the series needs, and that hold at every frequency. */
export function shapeWarnings(description: Description): string[] {
  const { line, kernel } = description;
  const samples = samplesAlong(description);
  const warnings: string[] = [];
  const [steepest, slope] = worst(samples, (sample) => sample.slope);
  if (slope > STEEP) {
    warnings.push(
      `a wall is too steep for the series: its slope is ${rounded(slope)} (${rounded((Math.atan(slope) * 180) / Math.PI)} degrees) ` +
        `at ${position(line, steepest.u)}. Above ${STEEP} a higher order can be worse`,
    );
  }
  const area = ([, , xz, zz, xs, zs]: readonly number[]): number => xs * zz - xz * zs;
  const isCurved = kernel.map.inputs.some(
    ([name, derivative]) => derivative > 0 && !kernel.walls.inputs.some(([wall]) => wall === name),
  );
  const [tightest, stretch] = worst(samples, ({ points }) =>
    largest([0, 2].map((i) => Math.abs(area(points[i]) / area(points[1]) - 1))),
  );
  if (isCurved && stretch > STRETCHED) {
    const where = position(line, tightest.u);
    warnings.push(
      kernel.symmetry === 'planar' && kernel.offer?.sections === 'normal'
        ? `the bend is tighter than its gap allows: at ${where} half the gap is ${rounded(stretch)} of the radius. ` +
            `The series needs less than ${STRETCHED}, and at 1 the inner wall folds over`
        : `the series of the metric ${stretch < 1 ? 'barely converges' : 'does not converge'} at ${where}: across the ` +
            `section the coordinates stretch by ${rounded(stretch)}, and the limit is 1 (thesis 4.43, B-27)`,
    );
  }
  const expandsInRadius =
    kernel.symmetry === 'axial' && !kernel.weights.inputs.some(([name]) => name === kernel.across);
  const [widest, ratio] = worst(samples, ({ gap, points }) => gap / points[1][0]);
  if (expandsInRadius && ratio > WIDE) {
    warnings.push(
      `the gap is not small against the radius: it is ${rounded(ratio)} of it at ${position(line, widest.u)}. ` +
        `${kernel.name} expands in that ratio; above ${WIDE}, plane or spherical sections are better`,
    );
  }
  return warnings;
}

function guideWarnings(model: Model, low: number, top: number): string[] {
  const [first, second] = singleModeBand(model);
  const faults = [
    low <= first && `at ${hertz(low)} a port is below its TE10 cutoff and carries no power`,
    top >= second && `at ${hertz(top)} a port also carries TE20, whose power the S-parameters leave out`,
  ].filter(Boolean);
  const band =
    first < second
      ? `the single-mode band is from ${hertz(first)} to ${hertz(second)}`
      : 'the ports have no single-mode band in common';
  return faults.length > 0 ? [`${band}: ${faults.join(', and ')}`] : [];
}

function modeWarnings({ outline }: Model, method: Response['method'], top: number): string[] {
  const warnings: string[] = [];
  const inside = method === 'series' ? higherMode(outline, samplesAlong(outline), top) : undefined;
  const atPort = higherMode(outline, portSamples(outline), top);
  if (inside && top > NEAR_CUTOFF * inside.hertz) {
    warnings.push(
      `${hertz(top)} is ${top < inside.hertz ? 'near' : 'above'} the cutoff of the first higher mode, ${hertz(inside.hertz)} at ` +
        `${inside.where}. The series holds one mode, and its stated error cannot be trusted there`,
    );
  } else if (atPort && top > atPort.hertz) {
    warnings.push(
      `${hertz(top)} is above the cutoff of the first higher mode, ${hertz(atPort.hertz)} at the port at ${atPort.where}. ` +
        'That mode can carry power away, which the S-parameters of the TEM wave leave out',
    );
  }
  const round = te11(outline, top);
  if (round && top > round.hertz) {
    warnings.push(
      `${hertz(top)} is above the TE11 cutoff, ${hertz(round.hertz)} at ${round.where}. A line with perfect axial ` +
        'symmetry does not excite that mode, but a real one may',
    );
  }
  return warnings;
}

/** The conductor's size is the radius of a coax's inner one, or else the gap: a file gives no thickness. */
export function skinWarnings({ line, outline }: Model, frequency: number): string[] {
  const resistances = line.sections.map((section) => wallResistance(line, section));
  if (largest(resistances) === 0) return [];
  const isCoax = line.kind === 'coax';
  let section = 0;
  // The skin depth is twice the resistance over the root of k, so this is the k at which it stops being small.
  const [sample, k] = worst(samplesAlong(outline), ({ u, gap, points }) => {
    while (line.sections[section + 1]?.start < u) section++;
    return ((2 * resistances[section]) / (THIN_SKIN * Math.min(gap, isCoax ? points[0][0] : Infinity))) ** 2;
  });
  const least = k / wavenumber(line, 1);
  if (frequency >= least) return [];
  return [
    `below ${hertz(least, 3)} the skin depth is not small against the conductor at ${position(line, sample.u)}: it passes ` +
      `${THIN_SKIN} of the ${isCoax ? 'inner radius or the ' : ''}gap. The wall loss is not reliable there, and at 0 Hz it is left out`,
  ];
}

export interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
}

/**
 * What to say of a stated error, of which `byMethod` is the method's own part. A user who names an order or a geometry
 * has asked for that, and for no tolerance.
 */
export function errorRemarks(options: LineOptions, error: number, byMethod: number, what: string, where = ''): Remarks {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const size = `${what} reaches ${rounded(error, 2)}${where}`;
  const isPromised = options.tolerance !== undefined || (options.order === undefined && options.geometry === undefined);
  if (!isPromised || error <= tolerance) return { notes: [], warnings: error > POOR ? [size] : [] };
  if (byMethod > tolerance)
    return { notes: [], warnings: [`the tolerance of ${rounded(tolerance)} was not reached: ${size}`] };
  const open = `${size}, above the tolerance of ${rounded(tolerance)}, because the line's own numbers leave that much open`;
  return error > POOR || options.tolerance !== undefined
    ? { notes: [], warnings: [open] }
    : { notes: [open], warnings: [] };
}

/** All that holds whatever the frequencies are. */
export const lineWarnings = ({ line, series }: Model, { method, warnings }: Response): string[] => [
  ...line.warnings,
  ...series.warnings,
  ...(method === 'series' ? shapeWarnings(series) : []),
  ...warnings,
];

export function sweepRemarks(
  model: Model,
  options: LineOptions,
  frequencies: readonly number[],
  response: Response,
  what = 'the stated error',
): Remarks {
  const [low, top] = [smallest(frequencies), largest(frequencies)];
  const error = largest(response.errors);
  const where = ` at ${hertz(frequencies[response.errors.indexOf(error)])}`;
  const { notes, warnings } = errorRemarks(options, error, largest(response.methodErrors), what, where);
  const ofModes =
    model.line.mode === 'H-plane' ? guideWarnings(model, low, top) : modeWarnings(model, response.method, top);
  return { notes, warnings: [...lineWarnings(model, response), ...ofModes, ...skinWarnings(model, low), ...warnings] };
}
