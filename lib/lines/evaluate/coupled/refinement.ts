/** The coupled form at one degree after another. Each result is judged by the next, so its error is measured. */
import { largest } from '../../numeric/arrays.js';
import { distance, type Scattering } from '../two-port.js';
import { cascade, type Cascade } from './cascade.js';
import { LOWEST_DEGREE } from './grading.js';
import { meshOf, STRONG, type Mesh, type Survey } from './mesh.js';
import { SLAB_PHASE } from './spans.js';

export interface Refinement {
  readonly degree: number;
  readonly results: readonly Scattering[];
  /** For each frequency. */
  readonly errors: readonly number[];
  /** The results of the next degree. */
  readonly finer: readonly Scattering[];
  /** Whether the changes fall at the even rate that corners set, so that `FINER` holds closely. */
  readonly isSteady: boolean;
  /** What the step after this one would take, in multiplications. */
  readonly work: number;
}

/** Beyond this degree the elements at a corner are so small that rounding takes back what is gained. */
export const HIGHEST_DEGREE = 11;
/** If each degree at least halves the error, the error is at most twice the change that the next one makes. */
const SAFETY = 2;
/** The error of the finer of two degrees is about this share of that stated for the coarser, or less. */
export const FINER = 0.25;
/** On a mesh that is graded to corners, each change is this many times smaller than the one before. */
const [SLOWEST_FALL, FASTEST_FALL] = [4, 16];
/** The rounding that one radian of line, or one slab, may leave. */
const ROUNDING = 1e-14;
/** The errors of two degrees can happen to agree at one frequency. So none is put below this share of the largest. */
const LEAST_SHARE = 0.1;
/** A degree takes about this many times the work of the one before. */
const WORK_GROWTH = 3;

/** A run of slabs is solved at about this many frequencies, however many it serves. */
const SAMPLES = 12;

/** The multiplications that a mesh takes for so many frequencies, roughly: in its elements, its slabs and the cascade. */
export function workOf({ slabs, part }: Mesh, frequencies: number): number {
  const solves = Math.min(SAMPLES, frequencies) * (part.hasLeak || part.hasLossTangent ? 4 : 1);
  return slabs.reduce((sum, { near, far, degree, phase, count }) => {
    const pieces = [...near.degrees, ...far.degrees];
    const unknowns = pieces.reduce((all, across) => all + across, 0);
    const inElements = pieces.reduce((all, across) => all + ((across + 1) * (degree + 1)) ** 3, 0) / 12;
    const inSlab = (unknowns + (pieces.length * degree) / 2) ** 3 / 6;
    const inCascade = (unknowns + 6) ** 3 * (phase / SLAB_PHASE) * (1 + 2 * Math.log2(count));
    return sum + (1 + solves) * (inElements + inSlab) + frequencies * inCascade;
  }, 0);
}

export interface Task {
  /** Positive wavenumbers. */
  readonly ks: readonly number[];
  /** The error that sharing samples between frequencies may add. */
  readonly interpolation: number;
  /** Takes a result from the part's own ports to those between which its error counts. */
  readonly referred: (s: Scattering) => Scattering;
  readonly onProgress?: (degree: number, share: number) => void;
}

/** What is kept of one degree, without its mesh, which on a long line is large. */
type Solution = Cascade & Pick<Mesh, 'neglected'> & { readonly rounding: number; readonly work: number };

export function* refinementsOf(survey: Survey, task: Task, firstDegree = LOWEST_DEGREE): Generator<Refinement, void> {
  const { ks, interpolation, referred, onProgress } = task;
  const solved = (degree: number): Solution => {
    const mesh = meshOf(survey, degree);
    const { results, error } = cascade(survey, mesh, ks, interpolation, (share) => onProgress?.(degree, share));
    // A thin slab is stiff in proportion, and its rounding with it.
    const thinness = mesh.slabs.reduce(
      (sum, { near, from, to }) => sum + (largest(near.cuts) - near.cuts[0]) / (to - from),
      0,
    );
    const rounding = ROUNDING * (survey.phase + mesh.slabs.length) + Number.EPSILON * thinness * survey.phaseAcross;
    return {
      results: results.map(referred),
      error,
      rounding,
      neglected: mesh.neglected,
      work: workOf(mesh, ks.length),
    };
  };
  const hasCorner = survey.corners.some(({ energy }) => energy > STRONG);
  let [coarse, lastPeak] = [solved(firstDegree), 0];
  for (let degree = firstDegree; degree < HIGHEST_DEGREE; degree++) {
    const fine = solved(degree + 1);
    const { results, error } = coarse;
    const changes = results.map((result, i) => distance(result, fine.results[i]));
    const peak = largest(changes);
    const peakAt = ks[changes.indexOf(peak)];
    // At a strong corner no degree gains much more than the last. A smaller change is two errors that happen to agree.
    const doubt = hasCorner && peak > 0 ? Math.max(1, lastPeak / FASTEST_FALL / peak) : 1;
    const errors = changes.map((change, i) => {
      const measured = doubt * Math.max(change, LEAST_SHARE * peak * Math.min(ks[i] / peakAt, peakAt / ks[i]) ** 2);
      return SAFETY * measured + error + (fine.neglected * ks[i]) / survey.highest + fine.rounding;
    });
    const isSteady = lastPeak > SLOWEST_FALL * peak && lastPeak < FASTEST_FALL * peak;
    const work = WORK_GROWTH * fine.work;
    yield { degree, results, errors, finer: fine.results, isSteady, work };
    [coarse, lastPeak] = [fine, peak];
  }
}
