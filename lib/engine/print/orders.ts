/** The steps of each order: the problem, the solvability condition, the equation along the line, and the fields. */
import { call, integer, name, power, primed, type Expr } from '../../input/expression.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { electricField } from '../derive/electric.js';
import type { Pair } from '../derive/solve.js';
import { added, multiplied, type Arrangement } from './arrangement.js';
import { equation, heading, say, type Block, type Display } from './document.js';

export type Form = 'hierarchy' | 'telegrapher';

const eta = name('eta');

export class Orders {
  /** 2 if no odd order changes the equation, so that the odd amplitudes can be left out. */
  private readonly stride: number;
  private readonly isHierarchy: boolean;

  constructor(
    private readonly derivation: Derivation,
    private readonly arrange: Arrangement,
    form: Form,
  ) {
    const { P, Q } = derivation;
    this.stride = this.all().some((n) => n % 2 === 1 && !(P.at(n).isZero() && Q.at(n).isZero())) ? 1 : 2;
    this.isHierarchy = form === 'hierarchy';
  }

  private all(): number[] {
    return ordersThrough(this.derivation.order);
  }

  private amplitude(n: number): Expr {
    return this.arrange.symbol('A', this.isHierarchy ? { down: n } : {});
  }

  /** Order `n` of something linear in the amplitude, from the orders `from` to `to` of its two coefficients. */
  private acting(coefficient: (i: 0 | 1, m: number) => Poly, n: number, from = 0, to = n): Expr[] {
    const orders = this.all().filter(
      (m) => m >= from && m <= to && (this.isHierarchy ? (n - m) % this.stride === 0 : m === n),
    );
    return orders.flatMap((m) =>
      ([1, 0] as const).flatMap((i) => this.arrange.terms(coefficient(i, m), primed(this.amplitude(n - m), i))),
    );
  }

  private of(pair: Pair, n: number): Expr {
    return added(this.acting((i, m) => pair[i].at(m), n));
  }

  /** The equation along the line: for `A_n` in the hierarchy, and otherwise the terms of `M` and `K`. */
  private result(n: number): Display[] {
    const { P, Q, M, K } = this.derivation;
    const { arrange } = this;
    if (!this.isHierarchy)
      return (
        [
          ['M', M],
          ['K', K],
        ] as const
      ).map(([letter, series]) => equation(arrange.symbol(letter, { down: n }), arrange.of(series.at(n))));
    const closure = (i: 0 | 1, m: number): Poly => [Q, P][i].at(m);
    const own = this.acting((i, m) => closure(i, m).negated(), n, 0, 0);
    return [equation(added([primed(this.amplitude(n), 2), ...own]), added(this.acting(closure, n, 1)))];
  }

  private telegrapher(): Display {
    const [M, K] = ['M', 'K'].map((letter) => this.arrange.symbol(letter));
    return equation(primed(multiplied(M, primed(this.amplitude(0)))), multiplied(K, this.amplitude(0)));
  }

  /** About how many terms the steps will show: the field, its flux and its two derivatives, once for each amplitude. */
  expectedTerms(): number {
    const { h, order } = this.derivation;
    const repeats = (n: number): number => (this.isHierarchy ? 1 + Math.floor((order - n) / this.stride) : 1);
    return this.all().reduce((sum, n) => sum + 4 * repeats(n) * (h[0].at(n).size + h[1].at(n).size), 0);
  }

  /** Only the results. */
  equations(): Display[] {
    const results = this.all().flatMap((n) => (n % this.stride === 0 ? this.result(n) : []));
    return this.isHierarchy ? results : [this.telegrapher(), ...results];
  }

  introduction(): Block[] {
    const { arrange, derivation } = this;
    const { geometry, gauge } = derivation;
    const [h, A, P, Q] = ['h', 'A', 'P', 'Q'].map((letter) => arrange.symbol(letter));
    const fixed =
      gauge === 'axis'
        ? ['the constant of each integration across the line is zero']
        : [A, ' is the mean of ', h, ' over the section, under the leading weight'];
    const term = (letter: string): Expr =>
      multiplied(power(eta, arrange.symbol('n')), arrange.symbol(letter, { down: 'n' }));
    const { thin } = electricField(derivation);
    const [Ez, Es] = [geometry.along, geometry.across].map((up) => arrange.symbol('E', { up }));
    const direction = (by: string): Expr => call('diff', arrange.symbol('r'), name(by));
    const electric = say`The electric field follows from Ampere's law. With ${arrange.symbol('r')} the position, it is ${Ez} times
      ${direction(geometry.along)} plus ${Es} times ${multiplied(power(eta, integer(-thin)), direction(geometry.across))}, in units in which the
      impedance of free space is 1.`;
    const form = this.isHierarchy
      ? [
          say`The field ${h} is the sum of the terms ${term('H')}, and its amplitude ${A} that of ${term('A')}.${this.stride === 2 ? ' No odd order drives an amplitude, so the odd ones are zero.' : ''}`,
        ]
      : [
          say`The field ${h} is the sum of the terms ${term('H')}, all carried by one amplitude ${A} with ${primed(A, 2)} = ${added([multiplied(P, primed(A)), multiplied(Q, A)])}.
            That equation can be written so that the line is lossless and reciprocal wherever the series ${term('M')} and ${term('K')} are cut:`,
          this.telegrapher(),
        ];
    return [
      heading('Expansion'),
      ...form,
      say`In the ${gauge} gauge, ${fixed}.`,
      ...(geometry.field === 'maxwell' ? [electric] : []),
    ];
  }

  private problem(n: number): Block[] {
    const { arrange, derivation } = this;
    const { geometry, frame, operator, special, P, Q, Fs, flow, supply } = derivation;
    const C0 = special.of(operator.C).at(0);
    const A = this.amplitude(n);
    const [Pn, Qn, Phi, Sigma] = ['P', 'Q', 'Phi', 'Sigma'].map((letter) => arrange.symbol(letter, { down: n }));
    const open = this.isHierarchy ? primed(A, 2) : added([multiplied(Pn, primed(A)), multiplied(Qn, A)]);
    // The flux was found with A_zz eliminated. Putting it back shows the problem as it stood before it was solved.
    const known = this.acting((i, m) => frame.ds.of(Fs[i].at(m)).plus(C0.times([Q, P][i].at(m))), n);
    const flux = arrange.symbol('F', { up: geometry.across, down: n });
    const [along, source] = [
      arrange.symbol('F', { up: geometry.along }),
      multiplied(arrange.symbol('W'), name('T'), arrange.symbol('h')),
    ];
    const balance =
      n === 0 || this.isHierarchy
        ? [primed(Phi), ' = ', Sigma]
        : [primed(arrange.symbol('Phi')), ' = ', arrange.symbol('Sigma'), ' at this order'];
    return [
      n === 0
        ? say`At the lowest order the field does not vary across the section, and the flux across it obeys`
        : say`With the lower orders known, the flux across the section obeys`,
      equation(
        call('diff', flux, name(geometry.across)),
        added([multiplied(arrange.of(C0.negated()), open), ...known]),
      ),
      say`Both wall conditions can hold only if ${balance}, where the integrals of ${along} and ${source} from wall to wall have the terms`,
      equation(Phi, this.of(flow, n)),
      equation(Sigma, this.of(supply, n)),
      this.isHierarchy
        ? say`This solvability condition is the equation for ${A}:`
        : say`This solvability condition fixes ${Pn} and ${Qn}, and with them`,
      ...this.result(n),
    ];
  }

  steps(): Block[] {
    const { arrange, derivation } = this;
    const { geometry, h } = derivation;
    const { along, across } = electricField(derivation);
    const isZero = ({ right }: Display): boolean => right.kind === 'number' && right.value.num === 0n;
    return this.all().flatMap((n) => {
      const field = equation(arrange.symbol('H', { down: n }), this.of(h, n));
      const components =
        geometry.field === 'maxwell'
          ? ([
              [geometry.across, across],
              [geometry.along, along],
            ] as const)
          : [];
      const electric = components
        .map(([up, pair]) =>
          equation(call('diff', arrange.symbol('E', { up, down: n }), arrange.symbol('t')), this.of(pair, n)),
        )
        .filter((each) => !isZero(each));
      const blocks = [
        ...(n % this.stride === 0 ? this.problem(n) : []),
        ...(isZero(field)
          ? []
          : [n === 0 ? say`The field is` : say`Integrating twice across the section gives the field`, field]),
        ...(electric.length > 0 ? [say`The electric field of this order has`, ...electric] : []),
      ];
      return blocks.length > 0 ? [heading(`Order ${n}`), ...blocks] : [];
    });
  }
}
