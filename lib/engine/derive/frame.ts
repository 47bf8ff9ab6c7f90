import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { InputError, unknown, within } from '../../input/input-error.js';
import { lower, type Scope } from '../algebra/normal-form.js';
import type { Formula } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import type { Rule } from '../algebra/rewriter.js';
import { Ring } from '../algebra/ring.js';
import type { Geometry } from './geometry.js';

/** The names of one geometry as generators of a ring, with the exact derivatives along and across the line. */
export class Frame {
  readonly ring: Ring;
  readonly eta: Generator;
  readonly T: Generator;
  readonly z: Generator;
  readonly s: Generator;
  readonly dz: Derivative;
  readonly ds: Derivative;
  /** Every name that a formula may use. A special case or a claim may add its own. */
  readonly names = new Map<string, Generator>();
  /** Derivatives that are fixed from outside the geometry, such as those of a claim's amplitudes. */
  readonly fixedDerivatives = new Map<Generator, () => Poly>();
  /** Constants that formulas read as these values. */
  readonly values = new Map<Generator, Poly>();
  private readonly underWay = new Set<Generator>();

  constructor(
    readonly geometry: Geometry,
    rules: readonly Rule[],
  ) {
    const ring = (this.ring = new Ring(rules));
    this.eta = this.declare('eta', 'constant');
    ring.symbol('pi');
    this.T = this.declare('T', 'constant');
    for (const name of geometry.constants) this.declare(name, 'constant');
    this.z = this.declare(geometry.along, 'constant');
    this.s = this.declare(geometry.across, 'constant');
    for (const name of geometry.functions) this.declare(name, 'function');
    if (geometry.unknown) this.declare(geometry.unknown, 'function');
    for (const { name, order, value } of geometry.rules) {
      this.fixedDerivatives.set(ring.jet(name, order - 1), () => this.lower(value, [this.s, this.T]));
    }
    this.dz = new Derivative((leaf) => this.slopeOf(leaf));
    this.ds = Derivative.by(this.s, ring.one);
  }

  declare(name: string, kind: 'constant' | 'function'): Generator {
    const generator = kind === 'function' ? this.ring.jet(name) : this.ring.symbol(name);
    this.names.set(name, generator);
    return generator;
  }

  private slopeOf(leaf: Generator): Poly | undefined {
    const { ring } = this;
    const fixed = this.fixedDerivatives.get(leaf);
    if (!fixed) {
      if (leaf.kind === 'jet') return ring.variable(ring.jet(leaf.name, leaf.order + 1));
      return leaf === this.z ? ring.one : undefined;
    }
    if (this.underWay.has(leaf)) throw new InputError(`the rule for ${leaf.key}' refers to itself`);
    this.underWay.add(leaf);
    try {
      return fixed();
    } finally {
      this.underWay.delete(leaf);
    }
  }

  /** The geometry's own names, less those that a formula in this place may not use. */
  scope(barred: readonly Generator[] = []): Scope {
    return {
      name: ({ name, at }) => {
        const generator = this.names.get(name);
        if (!generator) throw new InputError(unknown('name', name, [...this.names.keys()]), { offset: at });
        if (barred.includes(generator)) throw new InputError(`${name} cannot appear here`, { offset: at });
        return this.values.get(generator) ?? this.ring.variable(generator);
      },
      prime: (of) => this.dz.of(of),
      // A function may be written with its argument, as a(z).
      call: ({ name, args: [argument, extra], at }) => {
        const generator = this.names.get(name);
        if (!generator) return undefined;
        if (generator.kind === 'jet' && !extra && argument.kind === 'name' && argument.name === this.z.key) {
          return this.ring.variable(generator);
        }
        throw new InputError(`an operator is missing after "${name}"`, { offset: at });
      },
    };
  }

  lower({ expr, place }: Formula, barred: readonly Generator[] = []): Poly {
    return within(place, () => lower(this.ring, expr, this.scope(barred)));
  }
}
