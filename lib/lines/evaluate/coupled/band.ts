/** A short run of slabs over a whole band. Its block is smooth in the frequency, so a few samples serve them all. */
import { combine } from '../../numeric/arrays.js';
import { chebyshevPoints, Interpolant } from '../../numeric/interpolation.js';
import { Symmetric } from '../../numeric/symmetric.js';
import type { Part } from '../../part/regions.js';
import { Assembly } from './assembly.js';
import { joined, sizeOf, trimmed, type Block } from './block.js';
import type { Slab } from './mesh.js';
import { SLAB_PHASE } from './spans.js';
import { numberAperture } from './tiling.js';

export interface Band {
  readonly part: Part;
  /** The least and the largest wavenumber, how many there are, and the one that the slabs' phases belong to. */
  readonly low: number;
  readonly high: number;
  readonly count: number;
  readonly highest: number;
  /** The error that interpolation may make for each radian of line. */
  readonly precision: number;
}

export interface Run {
  at(k: number): Block;
  /** How many times it follows itself. */
  readonly count: number;
  /** What interpolation may add to an S-parameter. */
  readonly error: number;
}

/** Eliminating the small elements at a corner leaves rounding of up to this share of a block's largest entry. */
const NOISE = 1e-11;

const phaseOf = (slabs: readonly Slab[]): number => slabs.reduce((sum, { phase }) => sum + phase, 0);

/** Groups of slabs that take no more than `phase`, each ending on the face with the fewest unknowns in its second half. */
export function groupsOf(slabs: readonly Slab[], phase: number): (readonly Slab[])[] {
  const groups: Slab[][] = [];
  for (let from = 0; from < slabs.length;) {
    let [best, fewest, sum] = [from, Infinity, 0];
    for (let i = from; i < slabs.length; i++) {
      sum += slabs[i].phase;
      if (i > from && (sum > phase || slabs[i].count > 1 || slabs[from].count > 1)) break;
      const unknowns = i === slabs.length - 1 ? 0 : numberAperture(slabs[i].far, false, 0).count;
      if (unknowns <= fewest) best = i;
      if (unknowns <= fewest && sum >= phase / 4) fewest = unknowns;
    }
    groups.push(slabs.slice(from, (from = best + 1)));
  }
  return groups;
}

/** How the block is sampled: against `k^2`, or where the walls leak as `k^1.5`, against the root of `k`. */
function samplingOf(
  { part, low, high, highest, precision }: Band,
  phase: number,
): { power: number; rate: number; count: number } {
  const power = part.hasLeak ? 0.5 : 2;
  // The nearest pole is about where the run is half a wave long; its distance sets the rate of convergence.
  const pole = ((Math.PI / phase) * highest) ** power;
  const x = (2 * pole - low ** power - high ** power) / (high ** power - low ** power);
  const rate = x + Math.sqrt(x * x - 1);
  return { power, rate, count: Math.max(3, 1 + Math.ceil(-Math.log(precision) / Math.log(rate))) };
}

/** Interpolates what a block gains over its static value, divided by a power of `k` so that low frequencies keep their digits. */
function interpolated(band: Band, phase: number, exact: (k: number) => Block): Omit<Run, 'count'> | undefined {
  const { power, rate, count } = samplingOf(band, phase);
  const vanishing = (k: number): number => (power === 2 ? k * k : k);
  const still = trimmed(exact(0));
  const base = still.matrix.values;
  const [from, to] = [band.low ** power, band.high ** power];
  const samples = chebyshevPoints(from, to, count).map((x) => {
    const k = x ** (1 / power);
    return trimmed(exact(k)).matrix.values.map((value, i) => (value - base[i]) / vanishing(k));
  });
  const gain = new Interpolant(from, to, samples);
  const tail = gain.coefficient(count - 1) - (NOISE * sizeOf(still)) / vanishing(band.high);
  const error = Math.max(0, tail) / gain.coefficient(0) / Math.min(rate / 2, 10);
  if (!(error <= band.precision)) return undefined;
  const at = (k: number): Block => {
    const values = gain.at(k ** power);
    combine(values, base, vanishing(k), values);
    return { ...still, matrix: new Symmetric(still.matrix.size, still.matrix.isComplex, values) };
  };
  return { at, error: error * phase };
}

/** Within a run, the thin slabs at a corner are most of the work. Those with this share of its phase need fewer samples. */
const THIN = 1 / 5;

/** One run, or, where the slabs hold a resonance that no polynomial can follow, several. */
function runsOfGroup(band: Band, slabs: readonly Slab[], assemblies: ReadonlyMap<Slab, Assembly>): Run[] {
  const phase = phaseOf(slabs);
  const { count } = slabs[0];
  const singly = slabs
    .flatMap((slab) => assemblies.get(slab) ?? [])
    .map((each): Run => ({ at: (k) => each.at(k), count, error: 0 }));
  const samples = samplingOf(band, phase).count + 1;
  if (!(band.high > band.low && samples + 1 < band.count)) return singly;
  const inner = { ...band, count: samples };
  const parts =
    slabs.length > 1 ? groupsOf(slabs, THIN * phase).flatMap((group) => runsOfGroup(inner, group, assemblies)) : singly;
  const fitted = interpolated(band, phase, (k) => parts.map((each) => each.at(k)).reduce(joined));
  if (fitted) return [{ at: fitted.at, count, error: parts.reduce((sum, { error }) => sum + error, fitted.error) }];
  if (slabs.length === 1) return singly;
  const half = Math.ceil(slabs.length / 2);
  return [slabs.slice(0, half), slabs.slice(half)].flatMap((some) => runsOfGroup(band, some, assemblies));
}

/** The most slabs whose elements are held in memory at once. */
const HELD_SLABS = 64;

/** The runs of a mesh in their order, each made when it is needed, with the number of slabs done so far. */
export function* runsOf(band: Band, slabs: readonly Slab[]): Generator<[Run, number]> {
  for (let from = 0, done = 0; from < slabs.length; from += HELD_SLABS) {
    for (const group of groupsOf(slabs.slice(from, from + HELD_SLABS), SLAB_PHASE)) {
      done += group.length;
      const assemblies = new Map(group.map((slab) => [slab, new Assembly(band.part, slab)]));
      for (const run of runsOfGroup(band, group, assemblies)) yield [run, done];
    }
  }
}
