/** The points at which a kernel is held against exact values: ordinary ones, and ones near each place where it may lose digits. */
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Derivation } from '../derive/derivation.js';
import { seededValue } from '../verify/point.js';
import { Reals } from '../verify/reals.js';
import { plainProgram } from './compiler.js';
import {
  allGenerators,
  derivativeOf,
  divisorsOf,
  isLeaf,
  leavesIn,
  leavesOf,
  logarithmsIn,
  type Leaf,
} from './contents.js';
import { wallsOf } from './gap-chart.js';
import { inputsOf, remembered } from './graph.js';
import { interpret } from './interpret.js';

/** The value of each name, and of each of its derivatives. */
export type Values = (name: string, derivative: number) => number;

/** A quantity that is made small, or large, by changing one of its names. */
export interface Extreme {
  readonly text: string;
  readonly quantity: Poly;
  readonly isGap: boolean;
  /** Whether its derivatives shrink with it. */
  readonly withSlopes: boolean;
  /** The values that it is given, from the mildest on. */
  readonly sizes: readonly number[];
}

/** A difference is taken no lower than this, where rounding the inputs already costs five digits. */
const SMALL = [0.3, 0.1, 1e-2, 1e-3, 1e-5];
const TINY = [...SMALL, 1e-8, 1e-12];
const LARGE = [3, 10, 30];

/** So many draws are tried for walls that are in order and results that have a value. */
const DRAWS = 90;

/** After each so many draws the values spread further from 1, since a wall may be a number such as 5. */
const DRAWS_PER_POWER = 12;

/** The secant method stops after this many steps, or once it is this close to its target. */
const SECANT = { steps: 60, tolerance: 0.01 };

const withValue =
  (values: Values, leaf: Leaf, value: number): Values =>
  (name, derivative) =>
    name === leaf.name && derivative === derivativeOf(leaf) ? value : values(name, derivative);

export class TrialPoints {
  private readonly walls: Poly[];
  private readonly gap: Poly;
  private readonly slope = remembered((poly: Poly) => this.derivation.frame.dz.of(poly));
  private readonly compiled = remembered((poly: Poly) => {
    const program = plainProgram([poly]);
    const [run, inputs] = [interpret(program), inputsOf(program)];
    return (values: Values) => run(inputs.map(({ name, derivative }) => values(name, derivative)))[0];
  });

  constructor(
    private readonly derivation: Derivation,
    private readonly polys: readonly Poly[],
  ) {
    this.walls = wallsOf(derivation);
    this.gap = this.walls[this.walls.length - 1].minus(this.walls[0]);
  }

  /** Points whose values are near 1 and whose derivatives are a few tenths. */
  ordinary(count: number): Values[] {
    const reals = new Reals(15);
    const found: Values[] = [];
    for (let draw = 0; draw < DRAWS && found.length < count; draw++) {
      const random = (key: string): number => Number(seededValue(reals, draw, key)) / Number(reals.one);
      const power = Math.ceil((draw + 1) / DRAWS_PER_POWER);
      const point = this.settled((name, derivative) =>
        derivative > 0 || name === 'T' ? random(`${name}${derivative}`) - 0.8 : 1.5 * random(name) ** power,
      );
      if (!point) continue;
      const size = Math.max(...this.walls.map((wall) => Math.abs(this.compiled(wall)(point))));
      if (this.compiled(this.gap)(point) > SMALL[0] * Math.min(1, size)) found.push(point);
    }
    return found;
  }

  /** The gap, each divisor, and each name inside a call. */
  extremes(): Extreme[] {
    const { frame } = this.derivation;
    const { ring } = frame;
    const inCalls = leavesIn(allGenerators(this.polys).filter(({ kind }) => kind === 'call'));
    const divisors = divisorsOf(this.polys).filter(
      (each) => isLeaf(each) || each.kind === 'sum' || each.name !== 'exp',
    );
    const small = [...new Set([...inCalls, ...divisors])].filter(({ leaves }) => !leaves.has(frame.s));
    const extreme = (quantity: Poly, sizes: readonly number[]): Extreme => ({
      text: formulaOf(quantity),
      quantity,
      isGap: quantity === this.gap,
      withSlopes: quantity === this.gap,
      sizes,
    });
    return [
      extreme(this.gap, SMALL),
      ...small.map((each) =>
        extreme(each.kind === 'sum' ? each.value : ring.variable(each), isLeaf(each) ? TINY : SMALL),
      ),
      ...inCalls
        .filter((leaf) => leaf !== frame.s)
        .flatMap((leaf) =>
          [1, -1].map((sign) =>
            extreme(
              ring.variable(leaf),
              LARGE.map((size) => sign * size),
            ),
          ),
        ),
    ];
  }

  /** `from`, with the quantity at that size. Nothing, if that takes the walls out of order or is a thin gap by another name. */
  at(from: Values, { quantity, isGap, withSlopes }: Extreme, size: number): Values | undefined {
    const gapOf = this.compiled(this.gap);
    // The argument of a logarithm changes sign only through a singularity.
    const keepsSigns = (point: Values): boolean =>
      logarithmsIn(this.polys).every((each) => this.compiled(each)(point) * this.compiled(each)(from) > 0);
    for (const leaf of leavesOf([quantity]).reverse()) {
      const moved = this.scaled(from, quantity, leaf, size / this.compiled(quantity)(from), withSlopes);
      const point = moved && this.settled(moved);
      if (point && keepsSigns(point) && (isGap || gapOf(point) > gapOf(from) / 2)) return point;
    }
    return undefined;
  }

  /** Multiplies a quantity by changing one leaf, and if asked its derivatives by changing those of that leaf. */
  private scaled(from: Values, quantity: Poly, leaf: Leaf, by: number, withSlopes: boolean): Values | undefined {
    const moved = this.solved(from, quantity, leaf, by * this.compiled(quantity)(from));
    const next = leavesOf(this.polys).find(
      (each) => each.name === leaf.name && derivativeOf(each) === derivativeOf(leaf) + 1,
    );
    return (moved && withSlopes && next && this.scaled(moved, this.slope(quantity), next, by, true)) || moved;
  }

  private solved(from: Values, quantity: Poly, leaf: Leaf, target: number): Values | undefined {
    const miss = (x: number): number => this.compiled(quantity)(withValue(from, leaf, x)) - target;
    let now = from(leaf.name, derivativeOf(leaf));
    let before = now * (1 + SECANT.tolerance);
    for (let step = 0; step < SECANT.steps && Number.isFinite(now); step++) {
      if (Math.abs(miss(now)) <= SECANT.tolerance * Math.abs(target)) return withValue(from, leaf, now);
      [before, now] = [now, now - (miss(now) * (now - before)) / (miss(now) - miss(before))];
    }
    return undefined;
  }

  /** Spreads the inner walls over the gap, and puts the point across within it. Nothing, if this is no line. */
  private settled(from: Values): Values | undefined {
    const { frame, operator, M } = this.derivation;
    const [lower, ...others] = this.walls;
    const outer = leavesOf([lower, this.gap]);
    const gap = this.compiled(this.gap)(from);
    let point = from;
    others.slice(0, -1).forEach((wall, i) => {
      const offset = wall.minus(lower);
      const leaf = leavesOf([offset]).findLast((each) => !outer.includes(each));
      const by = (gap * (i + 1)) / (others.length + 0.5) / this.compiled(offset)(point);
      point = (leaf && this.scaled(point, offset, leaf, by, true)) ?? point;
    });
    const places = this.walls.map((wall) => this.compiled(wall)(point));
    // T is drawn between -0.5 and 0.5, and the point across takes its place from that.
    point = withValue(point, frame.s as Leaf, places[0] + gap * (0.5 + 0.8 * from('T', 0)));
    const isInOrder = places.every((place, i) => i === 0 || place > places[i - 1]);
    const onWall = (side: number, poly: Poly): number =>
      this.compiled(poly)(withValue(point, frame.s as Leaf, places[side]));
    // A weight that changes sign between two walls is a radius or a permittivity that does.
    const keepsSign = operator.layers.every(({ C }, j) =>
      [C, operator.W].every((series) => !(onWall(j, series.at(0)) * onWall(j + 1, series.at(0)) < 0)),
    );
    return isInOrder && keepsSign && !Number.isNaN(this.compiled(M.at(0))(point)) ? point : undefined;
  }
}
