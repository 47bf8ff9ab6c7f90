import { InputError } from '../../input/input-error.js';

/** A formula is singular: it takes the logarithm of a number that is not positive, or divides by zero. */
export class NoValue extends InputError {}

export class DivisionByZero extends NoValue {
  constructor() {
    super('division by zero');
  }
}
