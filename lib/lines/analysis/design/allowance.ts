/** How far one parameter may be off before the match is worse than a limit. */
import { shifted, trialAt, type Problem, type Trial } from '../../numeric/minimax/descent.js';

export interface Allowance {
  /** In the parameter's own unit. */
  readonly by: number;
  /** What ends it: the limit on |S11|, an impossible shape, or nothing within the width of the bounds. */
  readonly until: 'limit' | 'impossible' | 'unlimited';
}

/** The first move that is tried, as a share of the bounds' width, and the most by which one try differs from the last. */
const [FIRST_MOVE, LEAP] = [0.01, 4];
/** An allowance is found to this share of itself, in at most so many tries. */
const [PRECISION, MOST_TRIES] = [0.03, 40];
/** After this many tries on one side of the limit, the secant gives way to bisection. */
const STUCK = 2;

/** `side` is 1 or -1. The result is a share of the bounds' width, and is itself a move that keeps to the limit. */
export async function allowanceOf(
  problem: Problem,
  best: Trial,
  j: number,
  side: number,
  limit: number,
): Promise<Allowance> {
  let good = { by: 0, peak: best.peak };
  let bad: { by: number; peak?: number } | undefined;
  for (let n = 0, by = FIRST_MOVE, run = 0; n < MOST_TRIES; n++) {
    const peak = (await trialAt(problem, shifted(best.at, j, side * by)))?.peak;
    const isGood = peak !== undefined && peak <= limit;
    run = isGood ? Math.max(run, 0) + 1 : Math.min(run, 0) - 1;
    if (isGood) good = { by, peak };
    else bad = { by, peak };
    if (!bad && by === 1) return { by, until: 'unlimited' };
    if (bad && bad.by - good.by <= PRECISION * bad.by) break;

    // The secant is aimed a little past the limit, so that the next try is likely to close the bracket.
    const [near, far] =
      bad?.peak === undefined ? [{ by: 0, peak: best.peak }, good] : [good, { ...bad, peak: bad.peak }];
    const secant = near.by + ((far.by - near.by) * (limit - near.peak)) / (far.peak - near.peak);
    const aimed = secant * (1 + ((isGood ? 1 : -1) * PRECISION) / 2);
    if (!bad) by = Math.min(1, aimed > by ? aimed : Infinity, LEAP * by);
    else if (bad.peak !== undefined && Math.abs(run) < STUCK && aimed > good.by && aimed < bad.by) by = aimed;
    else by = good.by > 0 ? Math.sqrt(good.by * bad.by) : bad.by / LEAP;
  }
  return { by: good.by, until: bad && bad.peak === undefined ? 'impossible' : 'limit' };
}
