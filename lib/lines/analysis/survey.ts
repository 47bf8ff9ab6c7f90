/** What can be said of a line before it is solved: how steep it is, and where its higher modes start. */
import { largest } from '../numeric/arrays.js';
import { gaussRule } from '../numeric/legendre.js';
import { modeRule, modesOf } from '../numeric/modes.js';
import { samplesOf } from '../part/in-coordinates.js';
import { position, wavenumber } from '../part/line.js';
import { valuesAt, type Description, type Station } from '../part/station.js';
import { electricalLength, type Model } from './model.js';

/** Above this slope of a wall, a higher order of the series can be worse. */
export const STEEP = 0.5;

export interface Sample {
  readonly u: number;
  readonly station: Station;
  readonly walls: readonly number[];
  /** The results of `Kernel.map` on the lower wall, in the middle and on the upper wall. */
  readonly points: readonly (readonly number[])[];
  readonly gap: number;
  readonly permittivity: number;
  readonly slope: number;
}

/** `rates` are the slopes of the two walls in the geometry's coordinates. */
function sampleAt(
  { kernel }: Description,
  u: number,
  station: Station,
  ratesOf: (walls: number[]) => number[],
): Sample {
  const walls = valuesAt(kernel, kernel.walls, station);
  const points = [walls[0], (walls[0] + walls[1]) / 2, walls[1]].map((s) => valuesAt(kernel, kernel.map, station, s));
  // The tangent of the angle between a wall and the normal of the section.
  const slopes = ratesOf(walls).map((rate, side) => {
    const [, , xz, zz, xs, zs] = points[2 * side];
    return Math.abs((xz * xs + zz * zs + rate * (xs * xs + zs * zs)) / (xs * zz - xz * zs));
  });
  const gap = Math.abs(walls[1] - walls[0]) * Math.hypot(points[1][4], points[1][5]) * (kernel.mirror ? 2 : 1);
  return {
    u,
    station,
    walls,
    points,
    gap,
    permittivity: station.permittivity * points[1][6],
    slope: largest([0, ...slopes]),
  };
}

const surveys = new WeakMap<Description, Sample[]>();

export function samplesAlong(description: Description): Sample[] {
  const { kernel, pieces } = description;
  const isOrthogonal = kernel.walls.inputs.some(([name]) => Object.hasOwn(kernel.slopes, name));
  const samples =
    surveys.get(description) ??
    pieces.flatMap((piece) =>
      // A line of many pieces or many breaks is sampled finely enough by few places in each.
      samplesOf(piece.breaks, pieces.length + piece.breaks.length > 100 ? 2 : 17).map((u, j, all) => {
        const station = piece.station(u);
        const step = 1e-4 * ((all[j + 1] ?? all[j - 1]) - u);
        return sampleAt(description, u, station, (walls) => {
          const moved = isOrthogonal ? [] : valuesAt(kernel, kernel.walls, piece.station(u + step)).slice(0, 2);
          return moved.map((wall, side) => (wall - walls[side]) / (step * station.speed));
        });
      }),
    );
  surveys.set(description, samples);
  return samples;
}

export function portSamples(description: Description): Sample[] {
  const { pieces, ports } = description;
  const ends = [pieces[0].breaks[0], largest(pieces[pieces.length - 1].breaks)];
  return ports.map((port, end) => sampleAt(description, ends[end], port, () => []));
}

/** The sample at which a measure is largest, and its value there. A place where it has no value counts as the worst. */
export function worst(samples: readonly Sample[], measure: (sample: Sample) => number): [Sample, number] {
  const values = samples.map((sample) => measure(sample)).map((value) => (Number.isNaN(value) ? Infinity : value));
  const value = largest(values);
  return [samples[values.indexOf(value)], value];
}

export const isGentle = ({ outline }: Model): boolean => samplesAlong(outline).every(({ slope }) => slope <= STEEP);

/** About what the series' highest order leaves at best, at wavenumber `k`: its first missing power of a wall's slope. */
export function leastSeriesError({ outline, series }: Model, k: number): number {
  const missing = series.kernel.line.length + 1;
  return largest(samplesAlong(outline).map(({ slope, gap }) => slope ** missing * k * gap));
}

export interface Cutoff {
  readonly hertz: number;
  readonly where: string;
}

/** A mode's cutoff is found exactly only if a rough one is below the frequency over this. */
const NEAR = 0.6;

function cutoffAmong(
  { line }: Description,
  samples: readonly Sample[],
  frequency: number,
  roughLength: (sample: Sample) => number,
  exactly: (sample: Sample) => number,
): Cutoff | undefined {
  const [sample, length] = worst(samples, (each) => roughLength(each) * Math.sqrt(each.permittivity));
  if (wavenumber(line, frequency) * length <= NEAR) return undefined;
  return { hertz: exactly(sample) / wavenumber(line, 1), where: position(line, sample.u) };
}

/** Of the first higher mode with the line's own symmetry. In a waveguide this is TE10, and TE20 has twice the cutoff. */
export function higherMode(
  description: Description,
  samples: readonly Sample[],
  frequency = Infinity,
): Cutoff | undefined {
  const { kernel } = description;
  const exactly = ({ station, walls: [lower, upper] }: Sample): number => {
    const weights = modeRule().nodes.map((x) =>
      valuesAt(kernel, kernel.weights, station, lower + x * (upper - lower)).map(Math.abs),
    );
    const [across, , mass] = [0, 1, 2].map((i) => weights.map((row) => row[i]));
    const { eigenvalue } = modesOf(Math.abs(upper - lower), across, mass)[1];
    return Math.sqrt(eigenvalue / station.permittivity) / (kernel.mirror ? 2 : 1);
  };
  return cutoffAmong(description, samples, frequency, ({ gap }) => gap / Math.PI, exactly);
}

/** TE11 varies little across the gap, so this many points give its cutoff to four digits. */
const TE11_POINTS = 10;

/** Only a coax has this mode. */
export function te11(description: Description, frequency = Infinity): Cutoff | undefined {
  if (description.kernel.symmetry !== 'axial' || description.kernel.field !== 'maxwell') return undefined;
  const exactly = ({ points, permittivity }: Sample): number => {
    const [inner, outer] = [points[0][0], points[2][0]].sort((a, b) => a - b);
    const radii = gaussRule(TE11_POINTS).nodes.map((x) => inner + x * (outer - inner));
    return Math.sqrt(
      modesOf(
        outer - inner,
        radii,
        radii,
        radii.map((r) => 1 / r),
      )[0].eigenvalue / permittivity,
    );
  };
  return cutoffAmong(description, samplesAlong(description), frequency, ({ points }) => points[1][0], exactly);
}

/** From the higher of the ports' TE10 cutoffs to the lower of their TE20 cutoffs, in hertz. */
export function singleModeBand({ outline }: Model): [number, number] {
  const cutoffs = portSamples(outline).map((port) => higherMode(outline, [port])?.hertz ?? NaN);
  return [Math.max(...cutoffs), 2 * Math.min(...cutoffs)];
}

/** A plot is readable up to this many wavelengths, and a TEM line behaves as one up to this share of its cutoff. */
const [PLOTTED_WAVELENGTHS, WELL_BELOW_CUTOFF] = [10, 0.4];
/** A waveguide is used from a little above one cutoff to a little below the next: WR-90 from 1.25 to 0.95 of them. */
const GUIDE_MARGINS = [1.25, 0.95];

/** A band with round ends, in which the line has one mode, and is not so many wavelengths long as to fill a plot. */
export function usefulBand(model: Model): [number, number] {
  const { outline, line } = model;
  if (line.mode === 'H-plane') {
    const band = singleModeBand(model);
    const [low, high] = band.map((edge, i) => Number((edge * GUIDE_MARGINS[i]).toPrecision(3)));
    return low < high ? [low, high] : [Number((1.01 * band[0]).toPrecision(3)), low];
  }
  const top = Math.min(
    te11(outline)?.hertz ?? Infinity,
    WELL_BELOW_CUTOFF * (higherMode(outline, samplesAlong(outline))?.hertz ?? Infinity),
    (2 * Math.PI * PLOTTED_WAVELENGTHS) / electricalLength(model) / wavenumber(line, 1),
  );
  const step = 10 ** Math.floor(Math.log10(top / 2));
  return [0, step * Math.floor(top / step)];
}
