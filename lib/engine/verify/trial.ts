import type { Expr } from '../../input/expression.js';
import { namesIn } from '../../input/expression.js';
import { abs } from '../../input/rational.js';
import type { Geometry } from '../derive/geometry.js';
import { Point } from './point.js';
import type { Reals } from './reals.js';

/** The amplitude's name, which no user's name can be. */
export const AMPLITUDE = '#A';

/** What every point of one trial shares. */
export interface Laws {
  readonly reals: Reals;
  readonly geometry: Geometry;
  /** The step of the central differences. */
  readonly step: bigint;
  /** `A_zz`, from the truncated equation. */
  closure(at: Trial): bigint;
}

/**
 * A point on a line with arbitrary walls. The free jets are given. Every other derivative comes from the geometry file
 * as it was written, by differences of the exact map: no series and no normal form has a part in it.
 */
export class Trial extends Point {
  private readonly known = new Map<string, bigint>();
  private neighbours?: Trial[];

  constructor(
    private readonly laws: Laws,
    private readonly given: (name: string, order: number) => bigint,
    /** A guess at the geometry's unknown, while that is being solved for. */
    private readonly guess?: bigint,
  ) {
    super(laws.reals);
  }

  jet(name: string, order: number): bigint {
    const key = `${name} ${order}`;
    let value = this.known.get(key);
    if (value === undefined) this.known.set(key, (value = this.find(name, order)));
    return value;
  }

  private find(name: string, order: number): bigint {
    const { geometry } = this.laws;
    const side = [0, 1].find((i) => geometry.orthogonal[i] && namesIn(geometry.walls[i].expr)[0].name === name);
    const rule = geometry.rules.find((each) => each.name === name);
    const isFunction = geometry.functions.includes(name);
    if (!isFunction && name !== AMPLITUDE && name !== geometry.unknown) {
      return order === 0 ? this.given(name, 0) : name === geometry.along && order === 1 ? this.reals.one : 0n;
    }
    const fixed = rule?.order ?? (side !== undefined ? 1 : isFunction ? Infinity : name === AMPLITUDE ? 2 : 0);
    if (order < fixed) return this.given(name, order);
    if (order > fixed) return this.along((at) => [at.jet(name, order - 1)])[0];
    if (rule) return this.formula(rule.value.expr);
    if (side !== undefined) return this.orthogonalSlope(side);
    return name === AMPLITUDE ? this.laws.closure(this) : (this.guess ?? this.solveUnknown());
  }

  protected prime(of: Expr): bigint {
    return this.along((at) => [at.formula(of)])[0];
  }

  private difference(f: (at: Trial) => bigint[], [behind, ahead]: readonly Trial[]): bigint[] {
    const before = f(behind);
    return f(ahead).map((value, i) => this.reals.over(value - before[i], 2n * this.laws.step));
  }

  /** The derivative along the line: every given jet moves at the rate of the next. */
  along(f: (at: Trial) => bigint[]): bigint[] {
    const { laws, reals } = this;
    this.neighbours ??= [-laws.step, laws.step].map(
      (by) =>
        new Trial(
          laws,
          (name, order) => this.jet(name, order) + reals.times(by, this.jet(name, order + 1)),
          this.guess,
        ),
    );
    return this.difference(f, this.neighbours);
  }

  across(f: (at: Trial) => bigint[]): bigint[] {
    const { geometry, step } = this.laws;
    return this.difference(
      f,
      [-step, step].map((by) => this.at(this.jet(geometry.across, 0) + by)),
    );
  }

  /** The point of the same section at `s`. What does not depend on `s` is taken over, not found again. */
  at(s: bigint): Trial {
    const { across } = this.laws.geometry;
    const moved = new Trial(this.laws, this.given, this.guess);
    moved.find = (name, order) => (name === across && order === 0 ? s : this.jet(name, order));
    return moved;
  }

  wall(side: number): bigint {
    return this.formula(this.laws.geometry.walls[side].expr);
  }

  metric(): { zz: bigint; zs: bigint; ss: bigint; jacobian: bigint } {
    const { reals } = this;
    const { map } = this.laws.geometry;
    const position = (at: Trial): bigint[] => [at.formula(map.x.expr), at.formula(map.z.expr)];
    const [along, across] = [this.along(position), this.across(position)];
    const dot = (u: bigint[], v: bigint[]): bigint => reals.times(u[0], v[0]) + reals.times(u[1], v[1]);
    const jacobian = dot(across, [along[1], -along[0]]);
    return { zz: dot(along, along), zs: dot(along, across), ss: dot(across, across), jacobian };
  }

  /** `wall' = -g_zs/g_ss`, for the function of which the wall is a multiple. */
  private orthogonalSlope(side: number): bigint {
    const { reals } = this;
    const { zs, ss } = this.at(this.wall(side)).metric();
    const f = this.formula(namesIn(this.laws.geometry.walls[side].expr)[0]);
    return -reals.times(reals.over(zs, ss), reals.over(f, this.wall(side)));
  }

  /** By the secant method: the value at which both walls ask for the same slope. */
  private solveUnknown(): bigint {
    const { reals, step } = this.laws;
    const mismatch = (guess: bigint): bigint => {
      const trial = new Trial(this.laws, this.given, guess);
      return trial.orthogonalSlope(1) - trial.orthogonalSlope(0);
    };
    let [guess, value, move] = [0n, mismatch(0n), reals.one >> 30n];
    for (let i = 0; i < 30 && abs(move) > reals.power(step, 3); i++) {
      const next = mismatch((guess += move));
      [move, value] = [next === value ? 0n : (move * next) / (value - next), next];
    }
    return guess + move;
  }
}
