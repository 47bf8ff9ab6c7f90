import * as assert from 'uvu/assert';
import { InputError } from '../../lib/input/input-error.ts';

export const below = (value, bound, what = '') => assert.ok(value < bound, `${what}: ${value} is not below ${bound}`);

export const near = (value, wanted, tolerance, what = '') =>
  assert.ok(Math.abs(value - wanted) <= tolerance, `${what}: ${value} is not within ${tolerance} of ${wanted}`);

export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** `work` must fail with an input error whose message matches. */
export async function refused(work, pattern) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return assert.match(error.message, pattern, error.message);
  }
  assert.unreachable(`expected a refusal like ${pattern}`);
}
