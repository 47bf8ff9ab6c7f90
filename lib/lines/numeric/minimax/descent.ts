/** Downhill to the nearest point of the unit box at which the largest residual is least, by a trust-region method. */
import { largest } from '../arrays.js';
import { minus, scaled, ZERO, type Complex } from '../complex.js';
import { bestStep, dot, peakOf, predicted, type HalfSpace, type LinearModel, type Point } from './linear-model.js';

export interface Problem {
  /** Undefined at a point that is impossible. */
  residuals(at: Point): Promise<readonly Complex[] | undefined>;
  /** A quick test, by which the edge of the possible points is found. */
  isPossible(at: Point): Promise<boolean>;
  /** A gain below this is not worth a step. */
  readonly negligible: number;
}

export interface Trial {
  readonly at: Point;
  readonly residuals: readonly Complex[];
  readonly peak: number;
}

export async function trialAt(problem: Problem, at: Point): Promise<Trial | undefined> {
  const residuals = await problem.residuals(at);
  return residuals && { at, residuals, peak: peakOf(residuals) };
}

export const shifted = (at: Point, j: number, by: number): Point => at.with(j, at[j] + by);

/** A difference is taken over this share of the trust region, and so stays well above the noise of a mesh. */
const DIFFERENCE = 0.01;
/** The trust region starts with this radius, and the descent ends at the second, or after so many steps. */
const [FIRST_RADIUS, LEAST_RADIUS, MOST_STEPS] = [0.1, 1e-7, 80];
/** The region shrinks after a step that gains less than the first share of what was predicted, and grows above the second. */
const [POOR, GOOD] = [0.25, 0.7];
const [SHRINKING, GROWTH] = [0.3, 2.5];
/** The descent stays this far from an impossible point, where a shape is degenerate and slow to solve. */
const CLEARANCE = 1e-4;
/** An edge is looked for within this many clearances along each axis, and placed by this many halvings. */
const [EDGE_REACH, HALVINGS] = [100, 16];

async function linearised(problem: Problem, { at, residuals }: Trial, size: number): Promise<LinearModel> {
  const slopes: Complex[][] = [];
  for (const j of at.keys()) {
    let column = residuals.map(() => ZERO);
    for (const by of at[j] + size <= 1 ? [size, -size] : [-size, size]) {
      const moved = await problem.residuals(shifted(at, j, by));
      if (!moved) continue;
      column = moved.map((value, i) => scaled(minus(value, residuals[i]), 1 / by));
      break;
    }
    slopes.push(column);
  }
  return { values: residuals, slopes };
}

const partWay = (from: Point, to: Point, share: number): Point => from.map((x, j) => x + share * (to[j] - x));

/** The share of the way that is possible, if the far end is not. */
async function shareToEdge(problem: Problem, from: Point, to: Point): Promise<number | undefined> {
  if (await problem.isPossible(to)) return undefined;
  let [good, bad] = [0, 1];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (good + bad) / 2;
    if (await problem.isPossible(partWay(from, to, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

/** The plane that touches the impossible points where the way from `from` to `to` enters them. */
async function edgeBetween(problem: Problem, from: Point, to: Point): Promise<HalfSpace | undefined> {
  const share = await shareToEdge(problem, from, to);
  if (share === undefined) return undefined;
  const distance = largest(from.map((x, j) => Math.abs(to[j] - x)));
  const near = partWay(from, to, Math.max(0, share - CLEARANCE / distance));
  // A plane's normal is made of the inverses of its intercepts on the axes.
  const inverses = near.map(() => 0);
  for (const j of near.keys()) {
    for (const reach of [EDGE_REACH * CLEARANCE, -EDGE_REACH * CLEARANCE]) {
      const intercept = await shareToEdge(problem, near, shifted(near, j, reach));
      if (intercept !== undefined) inverses[j] += 1 / (reach * (intercept + 2 ** -HALVINGS));
    }
  }
  const size = Math.hypot(...inverses);
  const normal = inverses.map((inverse) => inverse / size);
  return size > 0 ? { normal, room: dot(normal, near) + 1 / size - CLEARANCE } : undefined;
}

/** `isWasted` may end the descent early, as when it has come to where another has been. */
export async function descend(
  problem: Problem,
  start: Trial,
  { radius = FIRST_RADIUS, isWasted }: { radius?: number; isWasted?: (trial: Trial) => boolean } = {},
): Promise<Trial> {
  const edges: HalfSpace[] = [];
  let here = start;
  let linear: { model: LinearModel; radius: number } | undefined;
  for (let n = 0; n < MOST_STEPS && radius > LEAST_RADIUS && !isWasted?.(here); n++) {
    const { at, peak } = here;
    if (!linear || radius < POOR * SHRINKING * linear.radius)
      linear = { model: await linearised(problem, here, DIFFERENCE * radius), radius };
    const step = bestStep(
      linear.model,
      at.map((x) => Math.max(-radius, -x)),
      at.map((x) => Math.min(radius, 1 - x)),
      edges.map(({ normal, room }) => ({ normal, room: Math.max(0, room - dot(normal, at)) })),
    );
    const hoped = peak - peakOf(predicted(linear.model, step));
    const length = largest(step.map(Math.abs));
    // On a slope too gentle to gain anything within the region, a larger one may still do.
    const isHeldBack = length > GOOD * radius && hoped > problem.negligible * radius;
    if (!(hoped > problem.negligible || isHeldBack)) break;

    const to = at.map((x, j) => Math.min(1, Math.max(0, x + step[j])));
    const next = await trialAt(problem, to);
    const edge = next ? undefined : await edgeBetween(problem, at, to);
    if (edge) edges.push(edge);
    const gained = next ? (peak - next.peak) / hoped : 0;
    if (next && gained > 0) [here, linear] = [next, undefined];
    if (gained > GOOD) radius = Math.min(1, Math.max(radius, GROWTH * length));
    else if (edge) radius = GOOD * length;
    else if (gained < POOR && hoped <= problem.negligible) break;
    else if (gained < POOR) radius = SHRINKING * length;
  }
  return here;
}
