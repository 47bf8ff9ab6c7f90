import { abs, lcm } from '../../../input/rational.js';
import { Draft } from './draft.js';
import { limbsOf } from './limbs.js';
import { Multipliers } from './multipliers.js';
import { RunSum } from './run-sum.js';
import { Schedule, type Target } from './schedule.js';
import { Cases, type Operand, type Parts, type Product } from './terms.js';

/** A schedule of this many tasks takes 128 MB. */
const MOST_TASKS = 2 ** 23;

const runsIn = (factor: Operand | Cases): number =>
  factor instanceof Cases ? factor.majors.length : factor.runs.length / 2;

const tasksIn = (products: readonly Product[]): number =>
  products.reduce((sum, product) => sum + runsIn(product[0]) * runsIn(product[1]), 0);

/** Whether a sum should be taken in halves, to bound the memory that it needs. */
export const isTooLong = (products: readonly Product[]): boolean => tasksIn(products) > MOST_TASKS;

/** Two sums of about half the work, which add up to the whole. */
export function halvesOf(products: readonly Product[]): Product[][] {
  const middle = products.length >> 1;
  if (middle > 0) return [products.slice(0, middle), products.slice(middle)];
  const [a, b] = products[0];
  return a.halves().map((half) => [[half, b]]);
}

function commonDenominator(products: readonly Product[]): bigint {
  let common = 1n;
  for (const product of products) {
    for (const factor of product[1] instanceof Cases ? product[1].factors : [product[1]]) {
      const own = product[0].denominator * factor.denominator;
      if (common % own !== 0n) common = lcm(common, abs(own));
    }
  }
  return common;
}

/** Adds up many products of polynomials at once, with no polynomial made for any one of them. */
export class Accumulator {
  /** The products of two terms that the last sum took. */
  termProducts = 0;
  private readonly multipliers = new Multipliers();
  private readonly schedule = new Schedule();
  private readonly runSum = new RunSum();
  private readonly draft = new Draft();
  private denominator = 1n;
  /** By the denominator of a product: what brings it to that of the sum, in limbs. */
  private readonly scales = new Map<bigint, number[]>();

  /** There is at least one product, and no operand is empty. */
  sumOfProducts(products: readonly Product[]): Operand {
    const { parts } = products[0][0].store;
    this.denominator = commonDenominator(products);
    this.scales.clear();
    this.multipliers.end = 0;
    this.schedule.start(tasksIn(products));
    const limbs = products.reduce((most, product) => Math.max(most, this.plan(product[0], product[1])), 0);
    // One spare column takes the carries.
    this.runSum.start(limbs + 1);
    this.draft.start();
    this.addUp(parts);
    return this.draft.over(this.denominator, parts);
  }

  private scaleOf(a: Operand, b: Operand): readonly number[] {
    const own = a.denominator * b.denominator;
    let scale = this.scales.get(own);
    if (!scale) this.scales.set(own, (scale = limbsOf(this.denominator / own)));
    return scale;
  }

  /** Schedules a product. Returns the most limbs in a product of two of its terms. */
  private plan(long: Operand, short: Operand | Cases): number {
    if (short instanceof Cases) return this.planCases(long, short);
    if (short.size > long.size) return this.plan(short, long);
    const { multipliers, schedule } = this;
    const { store, runs } = short;
    const scale = this.scaleOf(long, short);
    const target: Target = { store: long.store, runs: long.runs, choices: undefined };
    let widest = 0;
    for (let r = 0; r < runs.length; r += 2) {
      const first = multipliers.end;
      widest = Math.max(widest, multipliers.append(store, runs[r], runs[r + 1], scale));
      schedule.add(store.majorOf(runs[r]), [first, multipliers.end], target);
    }
    return widest + long.store.width;
  }

  private planCases(long: Operand, { choices, factors, majors }: Cases): number {
    const { multipliers, schedule } = this;
    const target: Target = { store: long.store, runs: long.runs, choices };
    let widest = 0;
    for (const major of majors) {
      const bounds = [multipliers.end];
      for (const factor of factors) {
        const { store, runs } = factor;
        for (let r = 0; r < runs.length; r += 2) {
          if (store.majorOf(runs[r]) !== major) continue;
          widest = Math.max(widest, multipliers.append(store, runs[r], runs[r + 1], this.scaleOf(long, factor)));
        }
        bounds.push(multipliers.end);
      }
      schedule.add(major, bounds, target);
    }
    return widest + long.store.width;
  }

  private addUp({ minorProducts }: Parts): void {
    const { schedule, runSum } = this;
    this.termProducts = 0;
    for (let list = 0; list < schedule.majors.size; list++) {
      this.termProducts += runSum.add(schedule, schedule.heads[list], this.multipliers.data, minorProducts);
      runSum.finish(schedule.majors.members[list], this.draft);
    }
  }
}
