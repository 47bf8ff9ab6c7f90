/** The equations along the line, in either form of the series, with a name for each long coefficient. */
import { integer, primed, type Expr } from '../../input/expression.js';
import { lowestTerms } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import type { Pair } from '../derive/pair.js';
import { added, Arrangement, multiplied } from './arrangement.js';
import { equation, type Display } from './document.js';
import { OperatorForm } from './short/operator-form.js';
import { ShortForm } from './short/short-form.js';

export type Form = 'hierarchy' | 'telegrapher';

/** A coefficient of more letters, a third of a line, is stated once under its name and not written into an equation. */
const WRITTEN_IN_PLACE = 24;

/** An explicit result is worth more than one that refers to others, so the operator form must be this much of its length or less. */
const OPERATOR_FORM_LENGTH = 0.8;

/** Something linear in the amplitude: its coefficients of `A` and of `A'`, from the derivation in either of its forms. */
export type Linear = (derivation: Derivation) => Pair;

/** The letters under which the coefficients of `A` and of `A'` are stated, and the layer that they belong to. */
interface Naming {
  readonly letters: readonly [string, string];
  readonly up?: string;
}

export class LineEquations {
  readonly arrange: Arrangement;
  readonly isHierarchy: boolean;
  /** 2 if no odd order changes the equation, so that the odd ones can be left out. */
  readonly stride: number;
  /** By order. They are arranged first, so that their abbreviations are the same in every kind of document. */
  readonly results: readonly (readonly Display[])[];
  private readonly short: ShortForm;
  private readonly operatorForm?: OperatorForm;
  private readonly stated = new Set<string>();
  private readonly statements: Display[] = [];

  constructor(
    readonly derivation: Derivation,
    form: Form,
  ) {
    const { frame, special, order, P, Q, M, K } = derivation;
    const orders = ordersThrough(order);
    this.arrange = new Arrangement(frame, special.settings.length > 0);
    this.isHierarchy = form === 'hierarchy';
    const [first, second] = this.isHierarchy ? [P, Q] : [M, K];
    this.stride = orders.some((n) => n % 2 === 1 && first.at(n).size + second.at(n).size > 0) ? 1 : 2;
    const shown = orders.filter((n) => n % this.stride === 0);
    this.short = new ShortForm(
      derivation,
      this.arrange,
      shown.flatMap((n) => [first.at(n), second.at(n)]),
    );
    if (this.isHierarchy)
      this.operatorForm = OperatorForm.of(derivation, this.arrange, (symbol) => this.stated.has(symbol));
    this.results = orders.map((n) => (shown.includes(n) ? this.result(n) : []));
  }

  amplitude(n: number): Expr {
    return this.arrange.symbol('A', this.isHierarchy ? { down: n } : {});
  }

  /** The orders of a coefficient that take part in order `n` of its product with the amplitude. */
  private ordersIn(n: number): number[] {
    return this.isHierarchy ? ordersThrough(n).filter((m) => (n - m) % this.stride === 0) : [n];
  }

  /** Order `m` of two coefficients, each in its shortest form. */
  private shortened(expanded: Pair, inOperatorForm: (form: OperatorForm) => Pair, m: number): Poly[] {
    const { short, operatorForm } = this;
    return expanded.map((series, i) => {
      const value = series.at(m);
      const explicit = short.of(value);
      if (!operatorForm || this.stated.size === 0 || !short.rewrites(value)) return explicit;
      const named = lowestTerms(inOperatorForm(operatorForm)[i].at(m));
      if (!operatorForm.holdsName(named)) return explicit;
      const brief = short.of(named);
      const isShorter = short.lengthOf(brief) <= OPERATOR_FORM_LENGTH * short.lengthOf(explicit);
      return isShorter && operatorForm.expanded(named).equals(value) ? brief : explicit;
    });
  }

  /** The terms that order `m` of two coefficients, those of `A` and of `A'`, gives at order `n`. */
  private terms(shorts: readonly Poly[], m: number, n: number, naming?: Naming, sign = 1): Expr[] {
    const { arrange } = this;
    const isNamed = naming && shorts.some((short) => this.short.lengthOf(short) > WRITTEN_IN_PLACE);
    return [1, 0].flatMap((i) => {
      const operand = primed(this.amplitude(n - m), i);
      if (!isNamed || shorts[i].size === 0) return arrange.terms(sign < 0 ? shorts[i].negated() : shorts[i], operand);
      const symbol = arrange.symbol(naming.letters[i], { up: naming.up, down: m });
      if (!this.stated.has(symbol.name)) this.statements.push(equation(symbol, arrange.of(shorts[i])));
      this.stated.add(symbol.name);
      return multiplied(integer(sign), symbol, operand);
    });
  }

  /** Order `n` of something linear in the amplitude, from each order of its two coefficients. */
  acting(linear: Linear, n: number, naming?: Naming): Expr[] {
    const expanded = linear(this.derivation);
    return this.ordersIn(n).flatMap((m) =>
      this.terms(
        this.shortened(expanded, (form) => linear(form.derivation), m),
        m,
        n,
        naming,
      ),
    );
  }

  /** `left` is order `n` of a pair; then come the coefficients that this has named for the first time. */
  stating(left: Expr, linear: Linear, n: number, naming?: Naming): Display[] {
    const right = added(this.acting(linear, n, naming));
    return [equation(left, right), ...this.statements.splice(0)];
  }

  /** For `A_n` in the hierarchy, and otherwise the terms of `M` and `K`. */
  private result(n: number): Display[] {
    const { arrange, derivation } = this;
    const { P, Q } = derivation;
    if (!this.isHierarchy) {
      return (['M', 'K'] as const).map((letter) =>
        equation(arrange.symbol(letter, { down: n }), arrange.of(this.short.of(derivation[letter].at(n)))),
      );
    }
    const naming: Naming = { letters: ['Q', 'P'] };
    const [own, ...driving] = this.ordersIn(n).map((m) =>
      this.terms(
        this.shortened([Q, P], (form) => form.closure, m),
        m,
        n,
        naming,
        m === 0 ? -1 : 1,
      ),
    );
    const left = added([primed(this.amplitude(n), 2), ...own]);
    return [equation(left, added(driving.flat()), `A${n}`), ...this.statements.splice(0)];
  }

  telegrapher(): Display {
    const [M, K, A] = ['M', 'K', 'A'].map((letter) => this.arrange.symbol(letter));
    return equation(primed(multiplied(M, primed(A))), multiplied(K, A), 'telegrapher');
  }
}

/** The short names that the equations along the line use, each with its definition. */
export const abbreviationsOf = (derivation: Derivation, form: Form): Display[] =>
  new LineEquations(derivation, form).arrange.abbreviations;
