/** The notation of claims: abbreviations, and the operators that a geometry's formulas do not have. */
import { Derivative } from '../algebra/derivative.js';
import { integerOf, nodesOf, type Call, type Expr, type Name } from '../../input/expression.js';
import { FUNCTION_NAMES } from '../../input/functions.js';
import type { Generator } from '../algebra/generator.js';
import { InputError, unknown, within } from '../../input/input-error.js';
import { Integral } from '../algebra/integral.js';
import { LIMITS, withinLimit } from '../../input/limits.js';
import { applyFunction, lower, type Scope } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { ORDERED, type Case } from './case.js';
import type { Abbreviation } from './claims-file.js';

/** How each operator is written; the numbers are the counts of arguments that it takes. */
const OPERATORS: Readonly<Record<string, readonly [usage: string, ...counts: number[]]>> = {
  diff: ['diff(f, z) or diff(f, z, 2)', 2, 3],
  at: ['at(f, x, a)', 3],
  integral: ['integral(f, x) or integral(f, x, 0, a)', 2, 4],
  series: ['series(f, 2)', 2],
  hankel: ['hankel(0, k*z)', 2],
  total: ['total(f)', 1],
  echo: ['echo(f)', 1],
};

/** Every name that the formulas use, themselves or through abbreviations, and those abbreviations, innermost first. */
export function reach(
  roots: readonly Expr[],
  abbreviations: ReadonlyMap<string, Abbreviation>,
): { names: Set<string>; used: Abbreviation[] } {
  const names = new Set<string>();
  const used: Abbreviation[] = [];
  const visit = (root: Expr): void => {
    for (const node of nodesOf(root)) {
      if ((node.kind !== 'name' && node.kind !== 'call') || names.has(node.name)) continue;
      names.add(node.name);
      const abbreviation = abbreviations.get(node.name);
      if (!abbreviation) continue;
      visit(abbreviation.value);
      used.push(abbreviation);
    }
  };
  roots.forEach(visit);
  return { names, used };
}

export class Notation {
  private readonly named: Map<string, () => Poly>;
  private readonly values = new Map<string, Poly>();
  private expansions = 0;
  private readonly underWay = new Set<Abbreviation>();

  constructor(
    private readonly subject: Case,
    private readonly abbreviations: ReadonlyMap<string, Abbreviation>,
  ) {
    this.named = subject.named();
  }

  lower(expr: Expr, parameters: ReadonlyMap<string, Poly> = new Map()): Poly {
    const scope: Scope = {
      name: (node) => parameters.get(node.name) ?? this.name(node),
      prime: (of) => this.subject.dz(of),
      call: (node, inner) => this.call(node, inner),
    };
    return lower(this.subject.derivation.frame.ring, expr, scope);
  }

  private expand(abbreviation: Abbreviation, args: readonly Poly[], at?: number): Poly {
    const { name, parameters, value, place } = abbreviation;
    if (args.length !== parameters.length)
      throw new InputError(`write it as ${name}(${parameters.join(', ')})`, { offset: at });
    if (this.underWay.has(abbreviation)) throw new InputError(`${name} is defined through itself`, { offset: at });
    if (this.underWay.size > LIMITS.depth / 4)
      throw new InputError('the abbreviations are nested too deeply', { offset: at });
    withinLimit('steps', ++this.expansions, 'the abbreviations expand too many times');
    this.underWay.add(abbreviation);
    try {
      return within(place, () => this.lower(value, new Map(parameters.map((parameter, i) => [parameter, args[i]]))));
    } finally {
      this.underWay.delete(abbreviation);
    }
  }

  private name({ name, at }: Pick<Name, 'name' | 'at'>): Poly {
    let value = this.values.get(name);
    if (!value) this.values.set(name, (value = this.lookUp(name, at)));
    return value;
  }

  private lookUp(name: string, at?: number): Poly {
    const { subject, abbreviations, named } = this;
    const { frame } = subject.derivation;
    const abbreviation = abbreviations.get(name);
    if (abbreviation) return this.expand(abbreviation, [], at);
    const generator = frame.names.get(name);
    if (generator)
      return generator === frame.eta && subject.isPhysical ? frame.ring.one : frame.ring.variable(generator);
    const [, letter, order] = ORDERED.exec(name) ?? [];
    const value = letter ? subject.ordered(letter, Number(order)) : named.get(name)?.();
    if (value) return value;
    if (name === 't') throw new InputError('time appears only in a derivative, as in diff(A0, t, 2)', { offset: at });
    const digits = /\d+$/.exec(name)?.[0] ?? '0';
    const known = [
      ...new Set([
        `A${digits}`,
        `H${digits}`,
        'A0',
        'A2',
        'H2',
        ...frame.names.keys(),
        ...abbreviations.keys(),
        ...named.keys(),
      ]),
    ];
    throw new InputError(unknown('name', name, known), { offset: at });
  }

  private variable(expr: Expr, call: Call): Generator {
    const { names } = this.subject.derivation.frame;
    const generator = expr.kind === 'name' ? names.get(expr.name) : undefined;
    if (generator) return generator;
    if (expr.kind !== 'name') throw new InputError(`write it as ${OPERATORS[call.name][0]}`, { offset: call.at });
    throw new InputError(unknown('variable', expr.name, [...names.keys(), ...(call.name === 'diff' ? ['t'] : [])]), {
      offset: expr.at,
    });
  }

  private whole(expr: Expr, call: Call, most: number): number {
    const value = integerOf(expr);
    if (value !== undefined && value >= 0n && value <= most) return Number(value);
    throw new InputError(`the order in ${OPERATORS[call.name][0]} must be a whole number from 0 to ${most}`, {
      offset: call.at,
    });
  }

  private derivative(node: Call): (poly: Poly) => Poly {
    const { subject } = this;
    const { frame } = subject.derivation;
    const by = node.args[1];
    if (by.kind === 'name' && by.name === 't' && !frame.names.has('t')) {
      if (subject.hasFormulaWave)
        throw new InputError('once an amplitude is set to a formula, write T*f for diff(f, t, 2)', { offset: node.at });
      return (poly) => subject.dt.of(poly);
    }
    const variable = this.variable(by, node);
    return (poly) => (variable === frame.z ? subject.dz(poly) : Derivative.by(variable, frame.ring.one).of(poly));
  }

  private call(node: Call, inner: (expr: Expr) => Poly): Poly {
    const { subject, abbreviations } = this;
    const { frame, special } = subject.derivation;
    const { name, args, at } = node;
    const abbreviation = abbreviations.get(name);
    if (abbreviation && abbreviation.parameters.length > 0) return this.expand(abbreviation, args.map(inner), at);
    if (!Object.hasOwn(OPERATORS, name)) {
      if (!abbreviation && !frame.names.has(name) && !ORDERED.test(name)) {
        throw new InputError(
          unknown('function', name, [...Object.keys(OPERATORS), ...FUNCTION_NAMES, ...abbreviations.keys()]),
          { offset: at },
        );
      }
      // A0(z, t) is A0, but a(b + 1) and x(z) lack an operator.
      const isCoordinate = (arg: Expr): boolean =>
        arg.kind === 'name' && [frame.z.key, frame.s.key, 't'].includes(arg.name);
      if (args.every(isCoordinate) && frame.names.get(name)?.kind !== 'symbol') return this.name(node);
      throw new InputError(`an operator is missing after "${name}"`, { offset: at });
    }
    const [usage, ...counts] = OPERATORS[name];
    if (!counts.includes(args.length)) throw new InputError(`write it as ${usage}`, { offset: at });
    if (name === 'hankel')
      return applyFunction(frame.ring, name, [
        frame.ring.number(this.whole(args[0], node, LIMITS.order)),
        inner(args[1]),
      ]);
    let value = inner(args[0]);
    if (name === 'echo') return subject.echo(value);
    if (name === 'total') return subject.along.total(special.profiled(value));
    if (name === 'series') return subject.series(value, this.whole(args[1], node, LIMITS.order));
    if (name === 'diff') {
      const step = this.derivative(node);
      for (let n = args[2] ? this.whole(args[2], node, LIMITS.primes) : 1; n > 0; n--) value = step(value);
      return value;
    }
    const variable = this.variable(args[1], node);
    if (variable === frame.z) {
      if (name === 'integral' && args.length === 2) return subject.along.antiderivative(special.profiled(value));
      throw new InputError(`${variable.key} cannot be given a value; total(f) is the integral over a whole taper`, {
        offset: at,
      });
    }
    if (name === 'integral') value = new Integral(frame.ring, variable).of(value);
    const [first = value, second] = args.slice(2).map((limit) => Substitution.of(variable, inner(limit)).apply(value));
    return second ? second.minus(first) : first;
  }
}
