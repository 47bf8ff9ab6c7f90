import { InputError } from '../../input/input-error.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import type { Derivation } from '../derive/derivation.js';
import { leavesOf } from './contents.js';
import { GapChart, measuresFor } from './gap-chart.js';
import { inputsOf, type Input, type Program } from './graph.js';
import { steadyProgram } from './steady.js';

/** Takes the results of one derivation to programs, in physical units: eta is 1. */
export class Lowering {
  private readonly charts = new Map<string, GapChart | undefined>();

  constructor(private readonly derivation: Derivation) {}

  private chartFor(polys: readonly Poly[]): GapChart | undefined {
    const { derivation, charts } = this;
    const measures = measuresFor(derivation, polys);
    const key = `${measures.values} ${measures.slopes}`;
    if (!charts.has(key)) charts.set(key, GapChart.of(derivation, measures));
    return charts.get(key);
  }

  /** For coefficients of the series. The program takes only inputs that `mayTake` allows: by default, the names in them. */
  series(
    polys: readonly Poly[],
    mayTake = (input: Input) => leavesOf(polys).some((leaf) => leaf.name === input.name),
  ): Program {
    try {
      const chart = this.chartFor(polys);
      const program =
        chart &&
        steadyProgram(
          polys.map((poly) => chart.apply(poly)),
          chart.definitions,
          chart,
        );
      if (program && inputsOf(program).every(mayTake)) return program;
    } catch (error) {
      // The new variables may outgrow a limit, or need a rule that there is not. The old ones still serve.
      if (!(error instanceof InputError)) throw error;
    }
    return steadyProgram(polys, new Map());
  }

  /** For exact formulas, such as the map. */
  exact(polys: readonly Poly[]): Program {
    const { frame, geometry, expander, special, order } = this.derivation;
    const { ring } = frame;
    const physical = Substitution.of(frame.eta, ring.one);
    const definitions = new Map<Generator, Poly>();
    if (geometry.unknown) {
      const unknown = ring.jet(geometry.unknown);
      definitions.set(unknown, special.of(expander.of(ring.variable(unknown))).through(order));
    }
    return steadyProgram(
      polys.map((poly) => physical.apply(special.exact(poly))),
      definitions,
    );
  }
}
