/**
 * Once a document has stated `P_n` or `Q_n`, each higher order can be written with that name. The expanded results no longer
 * show where it stands, so the problem is solved again, with a free function for each coefficient that has been stated.
 */
import type { Generator } from '../../algebra/generator.js';
import type { Poly } from '../../algebra/poly.js';
import { Series } from '../../algebra/series.js';
import { Substitution } from '../../algebra/substitution.js';
import type { Derivation } from '../../derive/derivation.js';
import { both, type Pair } from '../../derive/pair.js';
import { solve } from '../../derive/solve.js';
import type { Arrangement } from '../arrangement.js';

const LETTERS = ['Q', 'P'] as const;

export class OperatorForm {
  /** The same derivation, in which `P` and `Q` are names wherever they can be. */
  readonly derivation: Derivation;
  /** Each order of `Q` and `P`, in the names of the lower ones. */
  readonly closure: Pair;
  private readonly meanings = new Map<string, Poly>();
  private readonly expansion: Substitution;

  /** Nothing for a mode, whose solvability condition is another, or for a special case, which is put in after the solution. */
  static of(
    expanded: Derivation,
    arrange: Arrangement,
    isStated: (symbol: string) => boolean,
  ): OperatorForm | undefined {
    const { wave, special, general } = expanded;
    return wave || special.of(general.P) !== general.P ? undefined : new OperatorForm(expanded, arrange, isStated);
  }

  private constructor(expanded: Derivation, arrange: Arrangement, isStated: (symbol: string) => boolean) {
    const { ring, dz } = expanded.frame;
    const names = both((i) =>
      Series.from(ring, 0, (n) => {
        const [value, symbol] = [expanded[LETTERS[i]].at(n), arrange.symbol(LETTERS[i], { down: n })];
        if (!isStated(symbol.name)) return value;
        const standIn = arrange.standIn('function', () => symbol);
        this.meanings.set(standIn.key, value);
        return ring.variable(standIn);
      }),
    );
    const solution = solve(expanded, names);
    const general = { ...solution, ...solution.layers[0] };
    this.derivation = { ...expanded, ...general, general };

    // Order n of flow' = supply, solved for the one term that holds order n of the closure.
    const { flow, supply } = solution;
    const X = flow[1];
    this.closure = both((i) => {
      const known = supply[i].minus(expanded.along(flow[i])).minus(X.from(1).times(names[i]));
      return (i === 0 ? known : known.minus(flow[0])).over(Series.constant(X.at(0)));
    });
    this.expansion = new Substitution(ring, (leaf: Generator) => {
      if (leaf.kind !== 'jet' || !this.meanings.has(leaf.name)) return undefined;
      const below = leaf.order > 0 && this.expansion.image(ring.jet(leaf.name, leaf.order - 1));
      return below ? dz.of(below) : this.meanings.get(leaf.name);
    });
  }

  holdsName(poly: Poly): boolean {
    return poly.generators().some((g) => g.kind === 'jet' && this.meanings.has(g.name));
  }

  /** With each name written out again. */
  expanded(poly: Poly): Poly {
    return this.expansion.apply(poly);
  }
}
