import { Derivative } from '../algebra/derivative.js';
import { Expansion } from '../algebra/expansion.js';
import type { Generator } from '../algebra/generator.js';
import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { Series } from '../algebra/series.js';
import type { Frame } from './frame.js';
import type { Metric } from './metric.js';
import type { CrossSection, Side } from './cross-section.js';

/** A wall that the coordinate lines meet at right angles: `wall' = -g_zs/g_ss`, so `f' = top/bottom`. */
export interface OrthogonalWall {
  readonly f: Generator;
  readonly top: Poly;
  readonly bottom: Poly;
}

/**
 * Series in eta for one geometry. Besides eta itself, two kinds of jet hide a series: the derivatives of an
 * orthogonal wall, and the unknown that lets both walls be orthogonal.
 */
export class Expander {
  readonly orthogonalWalls: OrthogonalWall[];
  private readonly expansion: Expansion;
  /** By function: the lowest derivative that is a series, and that series. */
  private readonly hidden = new Map<string, { order: number; series: () => Series }>();
  private readonly raisesOrder: boolean;

  constructor(
    private readonly frame: Frame,
    metric: Metric,
    section: CrossSection,
  ) {
    const { ring, geometry, eta } = frame;
    this.expansion = new Expansion(ring, eta, (leaf) => this.seriesOfLeaf(leaf));
    const sides = ([0, 1] as const).filter((side) => geometry.orthogonal[side]);
    this.orthogonalWalls = sides.map((side) => this.orthogonalWall(metric, section, side));
    for (const { f, top, bottom } of this.orthogonalWalls) {
      this.hidden.set(f.key, { order: 1, series: () => this.of(top).over(this.of(bottom)) });
    }
    const [lower, upper] = this.orthogonalWalls;
    const mismatch = upper?.f === lower?.f && upper?.top.times(lower.bottom).minus(lower.top.times(upper.bottom));
    if (geometry.unknown) {
      if (!mismatch) throw new InputError('an unknown needs both walls orthogonal, and given by the same function');
      const series = this.solveUnknown(ring.jet(geometry.unknown), mismatch);
      this.hidden.set(geometry.unknown, { order: 0, series: () => series });
    } else if (mismatch && !mismatch.isZero()) {
      throw new InputError('the two walls cannot both be orthogonal; declare an "unknown" that the map may adjust');
    }
    const slopes = [...frame.fixedDerivatives.keys()].map((leaf) => frame.dz.of(ring.variable(leaf)));
    this.raisesOrder = this.hidden.size > 0 || slopes.some((slope) => slope.dependsOn(eta));
  }

  private orthogonalWall(metric: Metric, section: CrossSection, side: Side): OrthogonalWall {
    const { ring, geometry, fixedDerivatives } = this.frame;
    const wall = section.walls[side];
    const [f] = wall.generators();
    const multiple = f?.kind === 'jet' && f.order === 0 && !fixedDerivatives.has(f) && wall.over(ring.variable(f));
    const place = geometry.walls[side].place;
    if (!multiple || !multiple.constant || !geometry.functions.includes(f.key)) {
      throw new InputError('an orthogonal wall must be a multiple of one function that has no rule, as -s0 is', place);
    }
    if (metric.zs.dependsOn(ring.jet(f.key, 1))) {
      throw new InputError(`${f.key} marks an orthogonal wall, so the map may not hold it`, place);
    }
    return { f, top: section.at(side, metric.zs).negated(), bottom: section.at(side, metric.ss).times(multiple) };
  }

  /** Newton's method in eta: the residual of the orders found so far, over the leading slope, is the next one. */
  private solveUnknown(unknown: Generator, condition: Poly): Series {
    const { ring, eta } = this.frame;
    const expandWith = (value: Series, poly: Poly): Series =>
      new Expansion(ring, eta, (leaf) => (leaf === unknown ? () => value : undefined)).of(poly);
    const none = Series.constant(ring.zero);
    const slope = expandWith(none, Derivative.by(unknown, ring.one).of(condition));
    const first = slope.valuation();
    const start = expandWith(none, condition).valuation() ?? Infinity;
    if (first === undefined || start <= first || condition.dependsOn(ring.jet(unknown.key, 1))) {
      throw new InputError(
        `orthogonal walls do not fix ${unknown.key} as a small quantity. It must vanish with eta, ` +
          'and enter through the rules, not the map',
      );
    }
    const solution: Series = Series.from(ring, 1, (n) => {
      const soFar = Series.from(ring, 1, (m) => (m < n ? solution.at(m) : ring.zero));
      const residual = expandWith(soFar, condition).at(n + first);
      return residual.over(slope.at(first)).negated();
    });
    return solution;
  }

  private seriesOfLeaf(leaf: Generator): (() => Series) | undefined {
    const hidden = leaf.kind === 'jet' && this.hidden.get(leaf.name);
    if (!hidden || leaf.order < hidden.order) return undefined;
    const { ring } = this.frame;
    if (leaf.order === hidden.order) return hidden.series;
    return () => this.dz(this.of(ring.variable(ring.jet(leaf.name, leaf.order - 1))));
  }

  /** The functions whose slope is not free: those with a rule, and orthogonal walls. */
  boundFunctions(): Generator[] {
    const { ring, geometry } = this.frame;
    const ruled = geometry.rules.map(({ name, order }) => ring.jet(name, order - 1));
    return [...new Set([...this.orthogonalWalls.map(({ f }) => f), ...ruled])];
  }

  holdsEta(poly: Poly): boolean {
    return poly.generators().some(this.expansion.varies);
  }

  of(exact: Poly): Series {
    return this.expansion.of(exact);
  }

  /** The first coefficient that is not zero. */
  leading(exact: Poly): Poly {
    const series = this.of(exact);
    return series.at(series.valuation() ?? 0);
  }

  /** The derivative along the line, which can raise the order. */
  dz(series: Series): Series {
    const { ring, dz } = this.frame;
    if (this.raisesOrder) return series.flatMap((coefficient) => this.of(dz.of(coefficient)));
    return new Series(ring, series.lowest, (n) => dz.products(series.at(n)));
  }
}
