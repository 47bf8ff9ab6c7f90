/** Powers of a variable whose exponent need not be whole. The normal form writes `s^c` as `exp(c log s)`, or as a root. */
import type { Generator } from './generator.js';
import type { Poly, Power } from './poly.js';
import type { Ring } from './ring.js';

/** A term as `variable^whole * variable^extra * rest`. */
export interface PowerLaw {
  readonly whole: number;
  /** A fraction or a formula, or zero. */
  readonly extra: Poly;
  readonly rest: readonly Power[];
}

const isVariable = (poly: Poly, variable: Generator): boolean => poly.equals(poly.ring.variable(variable));

export const isLogarithmOf = (generator: Generator, variable: Generator): boolean =>
  generator.kind === 'call' && generator.name === 'log' && isVariable(generator.args[0], variable);

/** The power of `variable` that a call is, if it is one. */
export function exponentOf(generator: Generator, variable: Generator): Poly | undefined {
  if (generator.kind !== 'call') return undefined;
  const [argument] = generator.args;
  if (generator.name === 'sqrt') return isVariable(argument, variable) ? argument.ring.number(1, 2) : undefined;
  const [logarithm, another] = argument.generators().filter(({ leaves }) => leaves.has(variable));
  if (generator.name !== 'exp' || !logarithm || another || !isLogarithmOf(logarithm, variable)) return undefined;
  const exponent = argument.without(argument.ring.variable(logarithm));
  return exponent.dependsOn(variable) ? undefined : exponent;
}

export function powerLawOf(ring: Ring, powers: readonly Power[], variable: Generator): PowerLaw {
  const whole = powers.find(([generator]) => generator === variable)?.[1] ?? 0;
  const extra = ring.sum(powers.flatMap(([g, n]) => exponentOf(g, variable)?.times(ring.number(n)) ?? []));
  const rest = powers.filter(([g]) => g !== variable && !exponentOf(g, variable));
  if (extra.constant?.den === 1n) return { whole: whole + Number(extra.constant.num), extra: ring.zero, rest };
  return { whole, extra, rest };
}

/**
 * Drops the terms that a positive power of `variable` takes to zero with it, against any logarithm. A symbolic exponent
 * is taken to be small and positive, so `s^n` and `s^(1 - n)` both go: that is the range in which the integrals converge.
 */
export function withoutVanishing(poly: Poly, variable: Generator, assumePositive?: (exponent: Poly) => void): Poly {
  const { ring } = poly;
  const isLaw = (g: Generator): boolean => g === variable || isLogarithmOf(g, variable) || !!exponentOf(g, variable);
  return poly.transform(
    ({ leaves }) => leaves.has(variable),
    (part) => {
      const { whole, extra } = powerLawOf(ring, part, variable);
      const exponent = extra.plus(ring.number(whole));
      const terms = exponent.terms();
      const number = terms.find(({ powers }) => powers.length === 0);
      const vanishes = terms.length > 0 && (number ? [number] : terms).every(({ coefficient }) => coefficient.num > 0n);
      if (vanishes && !exponent.constant) assumePositive?.(exponent);
      // The other factors stay, so that one with no value there is still found out.
      return vanishes ? ring.product([...part.filter(([g]) => !isLaw(g)), [variable, 1]]) : ring.product(part);
    },
  );
}
