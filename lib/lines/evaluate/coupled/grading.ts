/** Meshes that are geometric towards a singular point, on which the error falls exponentially with the degree. */

/** Each element is about this many times as large as its neighbour on the side of the point. */
export const GRADING = 6;

export const LOWEST_DEGREE = 2;

/**
 * The cuts strictly between `from` and `to` that leave no interval longer than `allowed` says at either of its ends.
 * `nudge` may move a cut, within the slack that it is given.
 */
export function gradedCuts(
  from: number,
  to: number,
  allowed: (x: number) => number,
  nudge: (x: number, slack: number) => number = (x) => x,
): number[] {
  const length = to - from;
  const [isTightBelow, isTightAbove] = [length > allowed(from), length > allowed(to)];
  if (!isTightBelow && !isTightAbove) return [];
  const share = isTightBelow && isTightAbove ? 1 / 2 : 1 / GRADING;
  const cut = nudge(isTightBelow ? from + share * length : to - share * length, 0.45 * share * length);
  return [...gradedCuts(from, cut, allowed, nudge), cut, ...gradedCuts(cut, to, allowed, nudge)];
}
