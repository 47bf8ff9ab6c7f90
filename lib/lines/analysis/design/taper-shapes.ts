/** The textbook's tapers, which come from the theory of small reflections. */

export type Shape = 'klopfenstein' | 'exponential' | 'triangular';

/** Half the logarithm of the ratio of the impedances: the reflection of a plain step, if that is small. */
export const reflectionOf = (from: number, to: number): number => Math.log(to / from) / 2;

/** The envelope of a ripple falls below the limit at a phase that is known, and the last lobe is sought in these steps. */
const PHASE_STEP = 1e-2;

/** The phase along a taper above which its reflection stays under `share` of that of a plain step. */
export function phaseAtEdge(shape: Shape, share: number): number {
  if (shape === 'klopfenstein') return Math.acosh(1 / share);
  const [power, stretch] = shape === 'exponential' ? [1, 1] : [2, 2];
  let x = share ** (-1 / power);
  while (x > PHASE_STEP && Math.abs(Math.sin(x) / x) ** power < share) x -= PHASE_STEP;
  return stretch * (x + PHASE_STEP);
}
