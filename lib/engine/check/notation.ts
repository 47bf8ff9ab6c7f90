/** The values of a claim's formulas: its names, its abbreviations, and the calls that a geometry's formulas do not have. */
import { CALLABLE_NAMES, writtenOut } from '../../input/definitions.js';
import { name as nameNode, nodesOf, type Call, type Expr, type Name } from '../../input/expression.js';
import { InputError, unknown, within } from '../../input/input-error.js';
import { LIMITS, withinLimit } from '../../input/limits.js';
import { lower, type Scope } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import type { Case } from './case.js';
import { Gatherer, marked, type Value } from './conditions.js';
import type { Abbreviation } from './context.js';
import { isOperatorName, OPERATOR_NAMES, Operators } from './operators.js';
import type { Symbols } from './symbols.js';

/** Each abbreviation inside another takes several frames of the stack. */
const MOST_NESTED = LIMITS.depth / 4;

/** Every name that the formulas use, themselves or through abbreviations, and those abbreviations, innermost first. */
export function reach(
  roots: readonly Expr[],
  abbreviations: ReadonlyMap<string, Abbreviation>,
): { names: Set<string>; used: Abbreviation[] } {
  const names = new Set<string>();
  const used: Abbreviation[] = [];
  const visit = (root: Expr, parameters: readonly string[], depth: number): void => {
    for (const node of nodesOf(root)) {
      if ((node.kind !== 'name' && node.kind !== 'call') || names.has(node.name) || parameters.includes(node.name))
        continue;
      names.add(node.name);
      const abbreviation = abbreviations.get(node.name);
      if (!abbreviation) continue;
      if (depth > MOST_NESTED) throw new InputError('the abbreviations are nested too deeply', abbreviation.place);
      visit(abbreviation.value, abbreviation.parameters, depth + 1);
      used.push(abbreviation);
    }
  };
  for (const root of roots) visit(root, [], 0);
  return { names, used };
}

type Parameters = ReadonlyMap<string, Value>;

export class Notation {
  private readonly operators: Operators;
  private readonly gatherer: Gatherer;
  private readonly values = new Map<string, Value>();
  private expansions = 0;
  private readonly underWay = new Set<Abbreviation>();

  constructor(
    private readonly subject: Case,
    private readonly symbols: Symbols,
    private readonly abbreviations: ReadonlyMap<string, Abbreviation> = new Map(),
    /** The layer of the fields, counted from 0, and the order after which whole series are cut. */
    private readonly view = { layer: 0, depth: 0 },
  ) {
    this.gatherer = new Gatherer((poly) => subject.derivation.special.profiled(poly));
    this.operators = new Operators(subject, this.gatherer);
  }

  value(expr: Expr): Value {
    return this.gatherer.gather(() => this.lower(expr));
  }

  private lower(expr: Expr, parameters: Parameters = new Map()): Poly {
    const scope: Scope = {
      name: (node) => this.gatherer.use(parameters.get(node.name) ?? this.name(node)),
      prime: (of) => this.subject.dz(of),
      call: (node, inner) => this.call(node, inner),
    };
    return lower(this.subject.derivation.frame.ring, marked(expr), scope);
  }

  private expand(abbreviation: Abbreviation, args: readonly Value[], at?: number): Poly {
    const { name, parameters, value, place } = abbreviation;
    if (args.length !== parameters.length)
      throw new InputError(`write it as ${name}(${parameters.join(', ')})`, { offset: at });
    if (this.underWay.has(abbreviation)) throw new InputError(`${name} is defined through itself`, { offset: at });
    if (this.underWay.size > MOST_NESTED)
      throw new InputError('the abbreviations are nested too deeply', { offset: at });
    withinLimit('steps', ++this.expansions, 'the abbreviations expand too many times');
    this.underWay.add(abbreviation);
    try {
      return within(place, () => this.lower(value, new Map(parameters.map((parameter, i) => [parameter, args[i]]))));
    } finally {
      this.underWay.delete(abbreviation);
    }
  }

  private name({ name, at }: Pick<Name, 'name' | 'at'>): Value {
    const dummy = this.operators.dummy(name);
    if (dummy) return { poly: dummy, conditions: [], isWhole: false };
    // Between walls an abbreviation may hold the dummy, and so have another value.
    const key = `${name} ${this.operators.dummyNames.join()}`;
    let value = this.values.get(key);
    if (!value) this.values.set(key, (value = this.gatherer.gather(() => this.lookUp(name, at))));
    return value;
  }

  private lookUp(name: string, at?: number): Poly {
    const { subject, symbols, view } = this;
    const { frame } = subject.derivation;
    const abbreviation = this.abbreviations.get(name);
    if (abbreviation) return this.expand(abbreviation, [], at);
    const generator = frame.names.get(name);
    if (generator)
      return generator === frame.eta && subject.convention.isPhysical ? frame.ring.one : frame.ring.variable(generator);
    const [result, exact] = [symbols.result(name), symbols.exact(name)];
    if (exact) return subject.exactValue(exact);
    if (result) {
      const poly = subject.result({ layer: view.layer, ...result }, view.depth);
      return this.gatherer.use({ poly, conditions: [], isWhole: result.order === undefined });
    }
    if (name === 't') throw new InputError('time appears only in a derivative, as in diff(A0, t, 2)', { offset: at });
    throw new InputError(unknown('name', name, symbols.choices(/\d+$/.exec(name)?.[0] ?? '0')), { offset: at });
  }

  private call(node: Call, inner: (expr: Expr) => Poly): Poly {
    const { subject, symbols, gatherer } = this;
    const { name, args, at } = node;
    const valueOf = (arg: Expr): Value => gatherer.gather(() => inner(arg));
    if (name === '#prime') {
      const value = valueOf(args[0]);
      return subject.dz(gatherer.use(value), value.isWhole);
    }
    if (name.startsWith('#')) return gatherer.call(node, inner);
    const abbreviation = this.abbreviations.get(name);
    if (abbreviation && abbreviation.parameters.length > 0) return this.expand(abbreviation, args.map(valueOf), at);
    if (isOperatorName(name, symbols)) return this.operators.apply(node, valueOf);
    const role = symbols.roleOf(name);
    if (role) {
      // A0(z, t) is A0, but a(b + 1) and x(z) lack an operator.
      const isCoordinate = (arg: Expr): boolean => arg.kind === 'name' && symbols.roleOf(arg.name) === 'coordinate';
      if (args.every(isCoordinate) && (role === 'function' || role === 'series')) return gatherer.use(this.name(node));
      throw new InputError(`an operator is missing after "${name}"`, { offset: at });
    }
    const definition = writtenOut({ ...node, args: args.map(() => nameNode('#argument')) });
    if (definition) return this.lower(definition, new Map([['#argument', valueOf(args[0])]]));
    const known = [...OPERATOR_NAMES, ...CALLABLE_NAMES, ...this.abbreviations.keys()];
    throw new InputError(unknown('function', name, known), { offset: at });
  }
}
