import { InputError } from '../../input/input-error.js';

/** The keys that lead to the first number in `value` that is not finite. */
function pathToNonFinite(value: unknown): string[] | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : [];
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) {
    for (const item of value) {
      const path = pathToNonFinite(item);
      if (path) return path;
    }
    return undefined;
  }
  for (const [key, item] of Object.entries(value)) {
    const path = pathToNonFinite(item);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** The last guard before a result leaves: no output ever holds a NaN or an infinity. */
export function finite<Result extends object>(result: Result): Result {
  const path = pathToNonFinite(result);
  if (!path) return result;
  throw new InputError(
    `the result has no finite value for "${path.join('.')}", so none is given; ` +
      'a size, a frequency or an impedance may be too large or too small to compute with',
  );
}
