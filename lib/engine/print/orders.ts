/** The method in operator form, and then each order: its problem, its equation along the line, and its fields. */
import { call, integer, name, power, primed, quotient, type Expr, type Name } from '../../input/expression.js';
import { inLowestTerms } from '../algebra/lowest-terms.js';
import { ordersThrough, Series } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { electricField } from '../derive/electric.js';
import { both } from '../derive/pair.js';
import { added, multiplied, type Arrangement } from './arrangement.js';
import { equation, heading, say, type Block, type Display, type Inline } from './document.js';
import type { Linear, LineEquations } from './line-equations.js';
import { sourceOf } from './operator.js';
import { eta, etaTo, isMagnetic, isNumber, layerMark } from './wording.js';

/**
 * An order's flux, integrals and electric field are each several times as long as its field. They are written out while
 * the field has at most `WORKED_TERMS`, and the flux, which a second layer makes far longer, at most `WORKED_FLUX_TERMS`.
 * Beyond that, the operator form says the same in a line.
 */
const WORKED_TERMS = 100;
const WORKED_FLUX_TERMS = 1000;

const isZero = ({ right }: Display): boolean => isNumber(right, 0n);

export class Orders {
  private readonly derivation: Derivation;
  private readonly arrange: Arrangement;
  private readonly electric: ReturnType<typeof electricField>[];

  constructor(private readonly line: LineEquations) {
    const { derivation, arrange } = line;
    [this.derivation, this.arrange] = [derivation, arrange];
    this.electric = isMagnetic(derivation.geometry)
      ? derivation.layers.map((_, j) => electricField(derivation, j))
      : [];
  }

  private termsOf(part: 'h' | 'Fs', n: number): number {
    return this.derivation.layers.flatMap((layer) => layer[part]).reduce((sum, series) => sum + series.at(n).size, 0);
  }

  /** About how many terms the steps will show. The long ones show only their field, once. */
  expectedTerms(): number {
    return ordersThrough(this.derivation.order).reduce((sum, n) => sum + this.termsOf('h', n), 0);
  }

  private gaugeMeaning(): Inline[] {
    const { gauge, wave } = this.derivation;
    const [h, A] = ['h', 'A'].map((letter) => this.arrange.symbol(letter));
    if (gauge === 'axis') return ['the constant of each integration across the line is zero'];
    const kind = wave
      ? [' is the projection of ', h, ' on its leading shape']
      : [' is the mean of ', h, ' over the section'];
    return [A, ...kind, ', under the leading weight'];
  }

  private solvability(): Block[] {
    const { arrange, derivation } = this;
    const { geometry, wave } = derivation;
    const [h, R, S, Phi, Sigma] = ['h', 'R', 'S', 'Phi', 'Sigma'].map((letter) => arrange.symbol(letter));
    if (wave) {
      return [
        say`At each order the lower ones drive the problem across the section. It can be solved only if the drive has no part
          along the leading shape ${arrange.of(derivation.layers[0].h[0].at(0))}, and that solvability condition is the equation along the line.`,
      ];
    }
    const across = (f: Expr): Expr =>
      call('integral', f, name(geometry.across), ...geometry.walls.map(({ expr }) => expr));
    const leaks = geometry.leak.some(Boolean) ? ' plus what leaks through the walls' : '';
    return [
      say`Since ${R} and ${S} vanish with ${eta}, each order of ${h} follows from lower ones by two integrations across the
        section. Both wall conditions can hold only under the solvability condition`,
      equation(primed(Phi), Sigma, 'solvability'),
      say`in which ${Phi} is ${across(arrange.symbol('F', { up: geometry.along }))}, and ${Sigma} is
        ${across(sourceOf(geometry, arrange))}${leaks}.`,
    ];
  }

  private ampere(): Block[] {
    const { arrange, derivation } = this;
    const { geometry, operator, wave } = derivation;
    if (this.electric.length === 0) return [];
    const [{ thin }] = this.electric;
    const { along, across } = geometry;
    const [h, C, J, t] = ['h', 'C', 'J', 't'].map((letter) => arrange.symbol(letter));
    const [Ez, Es] = [along, across].map((up) => arrange.symbol('E', { up }));
    const law = (E: Name, sign: number, n: number, by: string): Display => {
      const factor = quotient(
        multiplied(etaTo(n), C, arrange.symbol('g', { down: `${along} ${along}` })),
        power(J, integer(2)),
      );
      return equation(
        call('diff', E, t),
        multiplied(integer(sign * operator.orientation), factor, call('diff', h, name(by))),
        E.name,
      );
    };
    return [
      say`The electric field is ${Ez} times the derivative of a point's position with respect to ${name(along)}, plus
        ${quotient(Es, etaTo(thin))} times that with respect to ${name(across)}. In units in which the impedance of free space is 1, Ampere's law gives`,
      law(Es, -1, 2 * thin, along),
      law(Ez, 1, wave ? 2 * thin : thin, across),
    ];
  }

  introduction(): Block[] {
    const { arrange, derivation, line } = this;
    const index = arrange.free('njl');
    const [h, A, P, Q, n] = ['h', 'A', 'P', 'Q', index].map((letter) => arrange.symbol(letter));
    const [alpha, beta, Hn] = [arrange.symbol('alpha'), arrange.symbol('beta'), arrange.symbol('H', { down: index })];
    const linear = (f: Expr, g: Expr): Expr => added([multiplied(f, A), multiplied(g, primed(A))]);
    const odd =
      line.stride === 2 ? ' Through this order no odd term drives an amplitude, so the odd ones are zero.' : '';
    const form = line.isHierarchy
      ? [say`The amplitude is expanded too, which gives a hierarchy of equations.${odd}`]
      : [
          say`The amplitude is not expanded. Its equation can be written so that the line is reciprocal wherever the series
            ${arrange.symbol('M')} and ${arrange.symbol('K')} are cut:`,
          line.telegrapher(),
        ];
    return [
      heading('Expansion'),
      say`One amplitude ${A} carries the field along the line. The series ${alpha} and ${beta} give the field across the section,
        and the series ${P} and ${Q} give the equation of ${A}:`,
      equation(h, linear(alpha, beta)),
      equation(primed(A, 2), added([multiplied(P, primed(A)), multiplied(Q, A)]), 'amplitude'),
      say`In the ${derivation.gauge} gauge, ${this.gaugeMeaning()}. A subscript ${n} marks the coefficient of ${power(eta, n)} in a
        series, and ${Hn} is that of ${h}.`,
      ...form,
      ...this.solvability(),
      ...this.ampere(),
    ];
  }

  /** The equation for the flux across each layer, and the two integrals of the solvability condition. */
  private working(n: number): Block[] {
    const { arrange, derivation, line } = this;
    const { geometry, frame, operator, special } = derivation;
    const A = line.amplitude(n);
    const [Pn, Qn, Phi, Sigma] = ['P', 'Q', 'Phi', 'Sigma'].map((letter) => arrange.symbol(letter, { down: n }));
    const open = line.isHierarchy ? primed(A, 2) : added([multiplied(Pn, primed(A)), multiplied(Qn, A)]);
    const fluxes = derivation.layers.map((_, j) => {
      const C0 = special.of(operator.layers[j].C).at(0);
      // The flux was found with A_zz eliminated. Putting it back shows the problem as it stood before it was solved.
      const drive: Linear = ({ layers, P, Q }) =>
        both((i) =>
          inLowestTerms(
            Series.from(frame.ring, 0, (m) => frame.ds.of(layers[j].Fs[i].at(m)).plus(C0.times([Q, P][i].at(m)))),
          ),
        );
      const flux = arrange.symbol('F', { up: this.marked(geometry.across, j), down: n });
      const right = added([multiplied(arrange.of(C0.negated()), open), ...line.acting(drive, n)]);
      return equation(call('diff', flux, name(geometry.across)), right, flux.name);
    });
    return [
      n === 0
        ? say`At the lowest order the field does not vary across the section, and the flux across it obeys`
        : say`With the lower orders known, the flux across the section obeys`,
      ...fluxes,
      say`At this order the integrals across the section are`,
      ...line.stating(Phi, ({ flow }) => flow, n),
      ...line.stating(Sigma, ({ supply }) => supply, n),
    ];
  }

  /** The index of a component, with its layer. */
  private marked(index: string, j: number): string {
    return [index, layerMark(this.derivation.geometry, j)].filter(Boolean).join();
  }

  private electricField(n: number): Block[] {
    const { arrange, derivation, line } = this;
    const displays = this.electric.flatMap((_, j) =>
      (['across', 'along'] as const).flatMap((direction) => {
        const E = arrange.symbol('E', { up: this.marked(derivation.geometry[direction], j), down: n });
        const component: Linear = (form) => both((i) => inLowestTerms(electricField(form, j)[direction][i]));
        const [law] = line.stating(call('diff', E, arrange.symbol('t')), component, n);
        return isZero(law) ? [] : { ...law, label: E.name };
      }),
    );
    return displays.length > 0 ? [say`The electric field of this order follows from`, ...displays] : [];
  }

  steps(): Block[] {
    const { arrange, derivation, line } = this;
    const { geometry, order, wave } = derivation;
    let isWorked = true;
    return ordersThrough(order).flatMap((n) => {
      isWorked &&= this.termsOf('h', n) <= WORKED_TERMS && (!!wave || this.termsOf('Fs', n) <= WORKED_FLUX_TERMS);
      const results = line.results[n];
      const working = isWorked && !wave && results.length > 0 ? this.working(n) : [];
      const fields = derivation.layers.flatMap((_, j) => {
        const up = layerMark(geometry, j);
        return line.stating(arrange.symbol('H', { up, down: n }), ({ layers }) => layers[j].h, n, {
          letters: ['alpha', 'beta'],
          up,
        });
      });
      const outcome = line.isHierarchy
        ? ['is the equation for ', line.amplitude(n)]
        : 'gives this order of the equation along the line';
      const blocks = [
        ...working,
        ...(results.length > 0 ? [say`The solvability condition ${outcome}:`, ...results] : []),
        ...(fields.every(isZero) ? [] : [say`The field of this order is`, ...fields]),
        ...(isWorked ? this.electricField(n) : []),
      ];
      return blocks.length > 0 ? [heading(`Order ${n}`), ...blocks] : [];
    });
  }
}
