/**
 * Klopfenstein's taper. The logarithm of its impedance, over that at its middle, is an odd polynomial in u, which runs
 * from -1 to 1. A list of coefficients is that of u, u^3, u^5 and so on. `ripple` is the step in the logarithm at each end.
 */
import { Matrix, solve } from 'ml-matrix';
import { largest, range } from '../../numeric/arrays.js';

/** The phase along the taper at the edge of its band, which is Klopfenstein's A. */
export const edgeOf = (reflection: number, ripple: number): number =>
  Math.acosh(Math.sinh(Math.abs(reflection)) / Math.sinh(ripple));

/** Circuit theory takes the taper as this many uniform pieces, which is right to 1e-3 of the ripple. */
const PIECES = 400;

/** For each phase, the inverse sinh of S11 / S21. That is real here, and nearly linear in the coefficients. */
function responseOf(coefficients: readonly number[], reflection: number, phases: readonly number[]): number[] {
  const logarithmAt = (u: number): number => u * coefficients.reduceRight((sum, c) => sum * u * u + c, 0);
  const levels = [-reflection, ...range(PIECES).map((n) => logarithmAt((2 * n + 1) / PIECES - 1)), reflection];
  const [first, ...steps] = levels.slice(1).map((level, n) => Math.exp((level - levels[n]) / 2));
  return phases.map((phase) => {
    const [cos, sin] = [Math.cos(phase / PIECES), Math.sin(phase / PIECES)];
    // The chain matrix is [[a, jb], [jc, d]], with each piece normalised to its own impedance.
    let [a, b, c, d] = [first, 0, 0, 1 / first];
    for (const step of steps) {
      const [nextA, nextC] = [(a * cos - b * sin) * step, (c * cos + d * sin) * step];
      b = (a * sin + b * cos) / step;
      d = (d * cos - c * sin) / step;
      a = nextA;
      c = nextC;
    }
    return Math.asinh((a - d) / 2);
  });
}

/** T_3 - u, T_5 - u and so on. They leave the ends alone, and are far more distinct than powers of u. */
function changesOf(size: number): number[][] {
  return range(size - 1).map((i) => {
    const n = 2 * i + 3;
    let c = (-1) ** (i + 1) * n;
    return range(size).map((m) => {
      if (m > 0) c *= ((2 * m - 1) ** 2 - n * n) / (2 * m * (2 * m + 1));
      return m === 0 ? c - 1 : c;
    });
  });
}

/** The response is fitted at phases this far apart, up to this far beyond the edge, and differentiated over this change. */
const [PHASE_STEP, PHASE_REACH, DIFFERENCE] = [0.5, 35, 1e-8];
/** Newton's method takes at most so many steps, and ends with one that leaves more than this share of the misfit. */
const [MOST_STEPS, STALLED] = [10, 0.98];
/** A step that makes the fit worse is tried at each of these shares. */
const DAMPING = [1, 1 / 3, 1 / 10, 1 / 30];
/** Coefficients are added until the ripples are equal within this share, or there are this many. */
const [EQUAL, MOST_TERMS] = [2e-3, 14];
/** A large reflection is reached by stages of this size, each of which starts from the profile before. */
const STAGE = 0.5;

type Misfit = (coefficients: readonly number[]) => number[];

const plus = (base: readonly number[], change: readonly number[], by: number): number[] =>
  base.map((c, m) => c + by * change[m]);

/** From S11 / S21 = sinh(ripple) cos(sqrt(phase^2 - A^2)), as a share of the ripple, or below the edge of itself. */
function misfitFor(reflection: number, ripple: number, A: number): Misfit {
  const phases = range(Math.ceil((A + PHASE_REACH) / PHASE_STEP)).map((i) => (i + 1) * PHASE_STEP);
  const wanted = phases.map((phase) => {
    const root = Math.sqrt(Math.abs(phase * phase - A * A));
    return Math.asinh(Math.sinh(ripple) * (phase < A ? Math.cosh(root) : Math.cos(root)));
  });
  return (coefficients) =>
    responseOf(coefficients, reflection, phases).map((value, i) => (value - wanted[i]) / Math.max(ripple, wanted[i]));
}

/** By least squares. The sum of the coefficients stays as it is. */
function fitted(start: readonly number[], misfitOf: Misfit): readonly number[] {
  const changes = changesOf(start.length);
  const sizeOf = (coefficients: readonly number[]): number => Math.hypot(...misfitOf(coefficients));
  let best = start;
  for (let n = 0; n < MOST_STEPS; n++) {
    const [from, misfit] = [best, misfitOf(best)];
    const columns = changes.map((change) => plus(misfitOf(plus(from, change, DIFFERENCE)), misfit, -1));
    const step = solve(new Matrix(columns).transpose().div(DIFFERENCE), Matrix.columnVector(misfit)).to1DArray();
    const tries = DAMPING.map((share) => changes.reduce((sum, change, i) => plus(sum, change, -share * step[i]), from));
    best = tries.find((each) => sizeOf(each) < Math.hypot(...misfit)) ?? from;
    if (sizeOf(best) > STALLED * Math.hypot(...misfit)) break;
  }
  return best;
}

/**
 * The textbook's profile, an integral of Bessel's function, has equal ripples only while reflections are small. This one
 * is fitted until circuit theory, with all its multiple reflections, finds them equal. For small ones the two agree.
 */
export function klopfenstein(reflection: number, ripple: number): number[] {
  const A = edgeOf(reflection, ripple);
  const stages = Math.ceil(Math.abs(reflection) / STAGE);
  let coefficients: readonly number[] = [1, 0];
  for (let stage = 1; stage <= stages; stage++) {
    const size = (Math.abs(reflection) * stage) / stages;
    const step = Math.asinh(Math.sinh(size) / Math.cosh(A));
    const total = coefficients.reduce((sum, c) => sum + c);
    const misfitOf = misfitFor(size, step, A);
    coefficients = fitted(
      coefficients.map((c) => (c * (size - step)) / total),
      misfitOf,
    );
    while (coefficients.length < MOST_TERMS && largest(misfitOf(coefficients).map(Math.abs)) > EQUAL)
      coefficients = fitted([...coefficients, 0], misfitOf);
  }
  return coefficients.map((c) => Math.sign(reflection) * c);
}
