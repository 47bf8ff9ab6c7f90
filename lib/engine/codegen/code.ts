/** Expressions in a target language, with only the brackets that they need. */

/** How one language writes arithmetic. */
export interface Arithmetic {
  /** Takes a literal such as `2.0` or `1e-7`, which is never an integer. */
  number(literal: string): string;
  /** One of the formula functions, a tail, or `abs`, `real`, `imag`, `max` or `complex`, which makes a real number complex. */
  call(name: string, args: readonly string[], isComplex: boolean): string;
  /** `near` if `distance` is below 1, and otherwise `far`. It must bind as tightly as a name. */
  choice(distance: string, near: string, far: string): string;
  readonly pi: string;
  readonly imaginaryUnit: string;
  readonly times: string;
  readonly over: string;
  /** The language has no complex numbers, so their sums and products are calls: `add`, `subtract`, `multiply`, `divide`. */
  readonly lacksComplex?: boolean;
}

/** How tightly an expression holds together. A leading minus sign makes it as loose as a sum. */
const BINDING = { sum: 1, quotient: 2, product: 3, atom: 4 };

export interface Code {
  readonly text: string;
  readonly binding: number;
  readonly isComplex: boolean;
}

const REAL_VALUED = ['abs', 'real', 'imag'];

const bound = ({ text, binding }: Code, least: number): string => (binding < least ? `(${text})` : text);

export const atom = (text: string, isComplex = false): Code => ({ text, binding: BINDING.atom, isComplex });

export class Writer {
  /** The functions called so far. A complex one has a `c` in front, as in C. */
  readonly called = new Set<string>();

  constructor(private readonly arithmetic: Arithmetic) {}

  number(value: number): Code {
    const digits = String(Math.abs(value));
    const size = atom(this.arithmetic.number(/[.e]/.test(digits) ? digits : `${digits}.0`));
    return value < 0 ? this.negated(size) : size;
  }

  call(name: string, args: readonly Code[]): Code {
    const isComplex = args.some((arg) => arg.isComplex);
    this.called.add(isComplex ? `c${name}` : name);
    const text = this.arithmetic.call(
      name,
      args.map((arg) => arg.text),
      isComplex,
    );
    return atom(text, isComplex && !REAL_VALUED.includes(name));
  }

  complex(code: Code): Code {
    return code.isComplex ? code : { ...this.call('complex', [code]), isComplex: true };
  }

  choice(distance: Code, near: Code, far: Code): Code {
    const isComplex = near.isComplex || far.isComplex;
    const [first, second] = [near, far].map((code) => (isComplex ? this.complex(code) : code).text);
    this.called.add('choice');
    return atom(this.arithmetic.choice(distance.text, first, second), isComplex);
  }

  private operation(name: string, a: Code, b: Code, text: string, binding: number): Code {
    const isComplex = a.isComplex || b.isComplex;
    return isComplex && this.arithmetic.lacksComplex ? this.call(name, [a, b]) : { text, binding, isComplex };
  }

  plus(a: Code, b: Code): Code {
    // Fortran allows no sign straight after an operator.
    const second = b.text.startsWith('-') ? `(${b.text})` : b.text;
    return this.operation('add', a, b, `${a.text} + ${second}`, BINDING.sum);
  }

  minus(a: Code, b: Code): Code {
    return this.operation('subtract', a, b, `${a.text} - ${bound(b, BINDING.quotient)}`, BINDING.sum);
  }

  negated(a: Code): Code {
    return this.operation('subtract', atom('0'), a, `-${bound(a, BINDING.quotient)}`, BINDING.sum);
  }

  times(a: Code, b: Code): Code {
    const text = bound(a, BINDING.quotient) + this.arithmetic.times + bound(b, BINDING.product);
    return this.operation('multiply', a, b, text, a.binding === BINDING.quotient ? BINDING.quotient : BINDING.product);
  }

  over(a: Code, b: Code): Code {
    const text = bound(a, BINDING.quotient) + this.arithmetic.over + bound(b, BINDING.atom);
    return this.operation('divide', a, b, text, BINDING.quotient);
  }

  /** `by` times `code`, with the sign in front. */
  scaled(by: number, code: Code): Code {
    const size = Math.abs(by) === 1 ? code : this.times(this.number(Math.abs(by)), code);
    return by < 0 ? this.negated(size) : size;
  }
}
