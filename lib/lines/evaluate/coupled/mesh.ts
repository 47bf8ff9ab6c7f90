/** A part as a row of slabs, each between two faces. A higher degree also grades the mesh more finely at corners. */
import { bisectLeft, bisectRight } from 'd3-array';
import { InputError } from '../../../input/input-error.js';
import { withinLimit } from '../../../input/limits.js';
import { largest, range, smallest, spaced } from '../../numeric/arrays.js';
import type { Part, Region } from '../../part/regions.js';
import { faceBetween, levelledWith, type Face, type Focus } from './face.js';
import { cornersOf, sizeAt, wrinklesOf, type Feature } from './features.js';
import { GRADING, gradedCuts, LOWEST_DEGREE } from './grading.js';
import { gapOf, heightsOf, SLAB_PHASE, spansOf, TOO_FAST, type Span } from './spans.js';

export interface Slab {
  readonly region: Region;
  /** From the start of the region. */
  readonly from: number;
  readonly to: number;
  readonly near: Face;
  readonly far: Face;
  /** Along the line. */
  readonly degree: number;
  /** Of a wave at the highest frequency. */
  readonly phase: number;
  /** In a uniform region, so many like slabs follow each other. */
  readonly count: number;
}

export interface Mesh {
  readonly part: Part;
  readonly slabs: readonly Slab[];
  /** What the wrinkles that it leaves unresolved may add to an S-parameter, at the highest frequency. */
  readonly neglected: number;
}

/** What is known of a part before the degree is chosen. */
export interface Survey {
  readonly part: Part;
  readonly highest: number;
  readonly spans: readonly Omit<Span, 'slices'>[];
  readonly corners: readonly Feature[];
  readonly wrinkles: readonly Feature[];
  /** Of the whole part, at the highest frequency. */
  readonly phase: number;
  /** The same across its widest gap. */
  readonly phaseAcross: number;
}

/** Each degree lowers the error on a graded mesh about this many times, and the corners must keep pace. */
const GAIN = 7;
/** A corner with less energy than this changes no digit that is ever printed. */
const FAINT = 1e-12;
/** Beside a corner with more energy than this, the cuts of neighbouring faces are made to match, and the error falls evenly. */
export const STRONG = 1e-4;
/** A piece on a face may be this many times as long as the face is far from a feature. */
const REACH = 2;
/** The error in phase that the lowest degree may leave over the whole part. */
const ROUGH_PHASE = 1e-5;
/** At most so many waves fit across a gap. The work grows as the cube of that number. */
const MOST_WAVES_ACROSS = 30;

/** The part is so many wavelengths in size that the coupled form would not finish. */
export class TooLarge extends InputError {}

export function surveyOf(part: Part, highest: number): Survey {
  const spans: Omit<Span, 'slices'>[] = [];
  const wrinkles: Feature[] = [];
  let phaseAcross = 0;
  // The slices of a long line would fill the memory, so those of each region are let go.
  for (const region of part.regions) {
    const own = spansOf(region, highest);
    for (const wrinkle of wrinklesOf(own)) wrinkles.push(wrinkle);
    for (const { slices, ...span } of own) {
      phaseAcross = Math.max(phaseAcross, ...slices.map((slice) => highest * gapOf(slice) * slice.index));
      withinLimit('steps', spans.push(span), TOO_FAST);
    }
  }
  const phase = spans.reduce((sum, { from, to, rate }) => sum + (to - from) * rate, 0);
  if (phaseAcross > 2 * Math.PI * MOST_WAVES_ACROSS)
    throw new TooLarge(
      `at the highest frequency the gap is more than ${MOST_WAVES_ACROSS} wavelengths wide, which is the limit`,
    );
  return { part, highest, spans, corners: cornersOf(part.regions), wrinkles, phase, phaseAcross };
}

/** The least degree at which a slab of this phase delays a wave by less than `share` of that phase. */
function degreeForWave(phase: number, share: number): number {
  // The relative error is phase^(2q) (q!/(2q)!)^2/(4q + 2).
  let [degree, error] = [1, phase ** 2 / 24];
  for (; error > share; degree++) error *= phase ** 2 / (4 * (2 * degree + 1) * (2 * degree + 3));
  return degree;
}

interface Sized extends Feature {
  readonly size: number;
}

/** The features that this degree resolves, in their order along the line, and the energy of those that it leaves. */
function featuresAt({ corners, wrinkles }: Survey, degree: number): { features: Sized[]; left: Feature[] } {
  const share = GAIN ** (1 - degree);
  const allowed = share * Math.max(FAINT, largest(corners.map(({ energy }) => energy)));
  const matters = ({ energy }: Feature): boolean => energy * wrinkles.length > share / GAIN ** 4;
  const features = [
    ...corners.filter(({ energy }) => energy > FAINT).map((corner) => ({ ...corner, size: sizeAt(corner, allowed) })),
    ...wrinkles.filter(matters).map((wrinkle) => ({ ...wrinkle, size: wrinkle.largest })),
  ];
  return { features: features.sort((a, b) => a.z - b.z), left: wrinkles.filter((each) => !matters(each)) };
}

/** How long a slab may be at each place: no longer than a feature's size, or than the grading allows from it. */
function slabLengths(features: readonly Sized[]): (z: number) => number {
  const places = features.map(({ z }) => z);
  const sizes = features.map(({ size, slope }) => size / Math.max(1, slope));
  for (let i = 1; i < sizes.length; i++)
    sizes[i] = Math.min(sizes[i], sizes[i - 1] + GRADING * (places[i] - places[i - 1]));
  for (let i = sizes.length - 2; i >= 0; i--)
    sizes[i] = Math.min(sizes[i], sizes[i + 1] + GRADING * (places[i + 1] - places[i]));
  return (z) => {
    const next = bisectLeft(places, z);
    const from = (i: number): number => (sizes[i] ?? Infinity) + GRADING * Math.abs(z - (places[i] ?? z));
    return Math.min(from(next - 1), from(next));
  };
}

/** An element much smaller than the features beside it holds little of their energy, and does with a lower degree. */
function reliefAmong(features: readonly Feature[], size: number): number {
  const reliefs = features.map(
    ({ scale, exponent }) => (2 * Math.min(1, exponent) * Math.log(scale / size)) / Math.log(GAIN),
  );
  return features.length === 0 ? 0 : Math.max(0, Math.round(smallest(reliefs)));
}

type Stretch = Pick<Slab, 'region' | 'from' | 'to' | 'phase' | 'count'>;

/** In a uniform region the slabs between the first and the last are alike, and are listed once. */
function stretchesOf({ region, from, to, rate }: Omit<Span, 'slices'>, allowed: (z: number) => number): Stretch[] {
  const graded = [from, ...gradedCuts(from, to, (z) => allowed(region.start + z)), to];
  return graded.slice(1).flatMap((end, i) => {
    const count = Math.max(1, Math.ceil(((end - graded[i]) * rate) / SLAB_PHASE));
    const length = (end - graded[i]) / count;
    const starts =
      region.isUniform && count > 3
        ? [graded[i], graded[i] + length, end - length, end]
        : spaced(graded[i], end, count + 1);
    return starts.slice(1).map((next, j) => {
      const repeats = Math.round((next - starts[j]) / length);
      return {
        region,
        from: starts[j],
        to: repeats > 1 ? starts[j] + length : next,
        phase: length * rate,
        count: repeats,
      };
    });
  });
}

export function meshOf(survey: Survey, degree: number): Mesh {
  const { part, spans, highest } = survey;
  const { features, left } = featuresAt(survey, degree);
  const allowed = slabLengths(features);
  const stretches = spans.flatMap((span) => stretchesOf(span, allowed));
  withinLimit('steps', stretches.length, 'the line is too many wavelengths long, and needs too many steps');

  const places = features.map(({ z }) => z);
  const within = (from: number, to: number): Sized[] =>
    features.slice(bisectLeft(places, from), bisectRight(places, to));
  const faces: Face[] = [];
  for (let i = 0; i <= stretches.length; i++) {
    const [before, after] = [stretches[i - 1], stretches[i]];
    const { region } = after ?? before;
    const z = after?.from ?? before.to;
    const slice = region.slice(z);
    const isJoint = before && before.region !== region;
    const ahead = after ? heightsOf(region.slice(after.to)) : [];
    const preferred = [...(faces[i - 1]?.cuts ?? []), ...ahead].sort((a, b) => a - b);
    const earlier = isJoint ? before.region.slice(before.to) : slice;
    const [place, reach] = [region.start + z, Math.max(gapOf(slice), gapOf(earlier)) / REACH];
    const near = within(place - reach, place + reach);
    const foci = near.map(({ s, size, z: own }): Focus => ({ s, size: Math.max(size, REACH * Math.abs(place - own)) }));
    const relief = (from: number, to: number): number => {
      const beside = near.filter(
        (each) => Math.abs(each.z - place) <= to - from && Math.abs(2 * each.s - from - to) <= 3 * (to - from),
      );
      return reliefAmong(beside, to - from);
    };
    faces.push(
      before?.count > 1
        ? faces[i - 1]
        : faceBetween(earlier, slice, isJoint ? region.steps : [false, false], {
            degree,
            foci,
            relief,
            highest,
            preferred,
          }),
    );
  }

  const besides = stretches.map(({ region, from, to }) =>
    within(region.start + 2 * from - to, region.start + 2 * to - from),
  );
  const graded = range(stretches.length).filter((i) => besides[i].some(({ energy }) => energy > STRONG));
  const lengthOf = (i: number): number => stretches[i].to - stretches[i].from;
  for (const i of graded) faces[i + 1] = levelledWith(faces[i + 1], 0, faces[i], lengthOf(i));
  for (const i of graded.reverse()) faces[i] = levelledWith(faces[i], 1, faces[i + 1], lengthOf(i));

  const share = ROUGH_PHASE / Math.max(1, survey.phase);
  const slabs = stretches.map((stretch, i): Slab => {
    const { region, from, to, phase } = stretch;
    const beside = besides[i];
    const relief = reliefAmong(beside, (to - from) * Math.max(1, ...beside.map(({ slope }) => slope)));
    const forWave = Math.max(LOWEST_DEGREE + Number(!region.isUniform), degreeForWave(phase, share));
    return {
      ...stretch,
      near: faces[i],
      far: faces[i + 1],
      degree: Math.max(LOWEST_DEGREE, degree - LOWEST_DEGREE + forWave - relief),
    };
  });
  return { part, slabs, neglected: survey.phaseAcross * left.reduce((sum, { energy }) => sum + energy, 0) };
}
