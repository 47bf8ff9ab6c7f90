/** Where a line leaves the ground on which the series stands. */
import { largest } from '../numeric/arrays.js';
import { rounded, hertz } from '../numeric/readable.js';
import { position, wavenumber } from '../part/line.js';
import { gaussRule, modesOf } from '../numeric/modes.js';
import type { Network } from '../evaluate/series/network.js';
import type { Response } from './response.js';
import { valuesAt, type Station } from '../part/station.js';

const STEEP = 0.5;
const STRETCHED = 0.5;
const WIDE = 0.3;
const NEAR_CUTOFF = 0.8;
/** A stated error above this is warned of. */
export const POOR = 0.01;

interface Sample {
  readonly u: number;
  readonly station: Station;
  readonly walls: readonly number[];
  /** The results of `Kernel.map` on the lower wall, in the middle and on the upper wall. */
  readonly points: readonly (readonly number[])[];
  readonly gap: number;
  readonly permittivity: number;
  readonly slope: number;
}

function survey({ description: { kernel, pieces }, meshes }: Network): Sample[] {
  const isOrthogonal = kernel.walls.inputs.some(([name]) => Object.hasOwn(kernel.slopes, name));
  return pieces.flatMap((piece, i) =>
    meshes[i].samples(6).map((u, j, all): Sample => {
      const station = piece.station(u);
      const walls = valuesAt(kernel, kernel.walls, station);
      const points = [walls[0], (walls[0] + walls[1]) / 2, walls[1]].map((s) =>
        valuesAt(kernel, kernel.map, station, s),
      );
      const step = 1e-4 * ((all[j + 1] ?? all[j - 1]) - u);
      const moved = isOrthogonal ? walls : valuesAt(kernel, kernel.walls, piece.station(u + step));
      // The tangent of the angle between a wall and the normal of the section.
      const slopes = [0, 1].map((side) => {
        const [, , xz, zz, xs, zs] = points[2 * side];
        const rate = (moved[side] - walls[side]) / (step * station.speed);
        return Math.abs((xz * xs + zz * zs + rate * (xs * xs + zs * zs)) / (xs * zz - xz * zs));
      });
      const gap = (walls[1] - walls[0]) * Math.hypot(points[1][4], points[1][5]) * (kernel.mirror ? 2 : 1);
      const permittivity = station.permittivity * points[1][6];
      return { u, station, walls, points, gap, permittivity, slope: isOrthogonal ? 0 : largest(slopes) };
    }),
  );
}

function worst(samples: readonly Sample[], measure: (sample: Sample) => number): [Sample, number] {
  const values = samples.map((sample) => measure(sample) || 0);
  const value = largest(values);
  return [samples[values.indexOf(value)], value];
}

function shapeWarnings({ description: { line, kernel } }: Network, samples: readonly Sample[]): string[] {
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
      kernel.name === 'bend'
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
        `${kernel.name} expands in that ratio; above ${WIDE}, coax or coax-spherical is better`,
    );
  }
  return warnings;
}

/** The wavenumber at which the first higher mode with the line's own symmetry starts to propagate. */
function higherMode({ description: { kernel } }: Network, { station, walls: [lower, upper] }: Sample): number {
  const weights = gaussRule().nodes.map((x) =>
    valuesAt(kernel, kernel.weights, station, lower + x * (upper - lower)).map(Math.abs),
  );
  const [across, , mass] = [0, 1, 2].map((i) => weights.map((row) => row[i]));
  return Math.sqrt(modesOf(upper - lower, across, mass)[1].eigenvalue / station.permittivity) / (kernel.mirror ? 2 : 1);
}

function te11({ points, permittivity }: Sample): number {
  const [inner, outer] = [points[0][0], points[2][0]].sort((a, b) => a - b);
  const radii = gaussRule().nodes.map((x) => inner + x * (outer - inner));
  return Math.sqrt(
    modesOf(
      outer - inner,
      radii,
      radii,
      radii.map((r) => 1 / r),
    )[0].eigenvalue / permittivity,
  );
}

export interface Survey {
  readonly warnings: string[];
  /** Cutoffs in hertz, with their places, if they are not far above the frequencies in use. */
  readonly higherMode?: { readonly hertz: number; readonly where: string };
  readonly te11?: { readonly hertz: number; readonly where: string };
}

/** All that does not depend on the frequency, and the cutoffs that lie below or near `highestHertz`. */
export function surveyOf(network: Network, highestHertz: number): Survey {
  const { line, kernel, warnings } = network.description;
  const samples = survey(network);
  const k = wavenumber(line, highestHertz);
  const cutoff = (roughly: (sample: Sample) => number, exactly: (sample: Sample) => number): Survey['te11'] => {
    const [sample, size] = worst(samples, (each) => roughly(each) * Math.sqrt(each.permittivity));
    return k * size > 0.6
      ? { hertz: exactly(sample) / wavenumber(line, 1), where: position(line, sample.u) }
      : undefined;
  };
  const isCoax = kernel.symmetry === 'axial' && kernel.field === 'maxwell';
  return {
    warnings: [...line.warnings, ...warnings, ...shapeWarnings(network, samples)],
    higherMode: cutoff(
      ({ gap }) => gap / Math.PI,
      (sample) => higherMode(network, sample),
    ),
    te11: isCoax ? cutoff(({ points }) => points[1][0], te11) : undefined,
  };
}

/** A round frequency up to which the line has one mode, and is not so many wavelengths long as to fill a plot. */
export function usefulBand(network: Network): number {
  const { higherMode, te11: round } = surveyOf(network, Infinity);
  const tenWavelengths = (20 * Math.PI) / network.electricalLength / wavenumber(network.description.line, 1);
  const top = Math.min(round?.hertz ?? Infinity, 0.4 * (higherMode?.hertz ?? Infinity), tenWavelengths);
  const step = 10 ** Math.floor(Math.log10(top / 2));
  return step * Math.floor(top / step);
}

export function frequencyWarnings(network: Network, frequencies: readonly number[], response: Response): string[] {
  const top = largest(frequencies);
  const { warnings, higherMode: mode, te11: round } = surveyOf(network, top);
  if (mode && top > NEAR_CUTOFF * mode.hertz) {
    warnings.push(
      `${hertz(top)} is ${top < mode.hertz ? 'near' : 'above'} the cutoff of the first higher mode, ${hertz(mode.hertz)} at ` +
        `${mode.where}. The series holds one mode, and its stated error cannot be trusted there`,
    );
  }
  if (round && top > round.hertz) {
    warnings.push(
      `${hertz(top)} is above the TE11 cutoff, ${hertz(round.hertz)} at ${round.where}. A line with perfect axial ` +
        'symmetry does not excite that mode, but a real one may',
    );
  }
  const { fallbacks, errors, level } = response;
  if (fallbacks.length > 0) {
    warnings.push(
      `order ${network.levels[level]} breaks down on this line, where its corrections cancel the leading term; a lower ` +
        `order stands in at ${fallbacks.length} of ${frequencies.length} frequencies, from ${hertz(frequencies[fallbacks[0]])}`,
    );
  }
  const error = largest(errors);
  if (error > POOR) {
    warnings.push(`the stated error reaches ${rounded(error, 2)} at ${hertz(frequencies[errors.indexOf(error)])}`);
  }
  return warnings;
}
