import { InputError } from '../../input/input-error.js';

/** The result of `work`, or the error that it raises if that is the fault of the input. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A list of the one result, or an empty one if the input is refused. */
export function unlessRefused<T>(work: () => T): T[] {
  const result = attempt(work);
  return result instanceof InputError ? [] : [result];
}
