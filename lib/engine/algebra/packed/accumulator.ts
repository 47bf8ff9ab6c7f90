/**
 * The sum of products, to which every operation on polynomials comes down. It takes three steps. The shorter factor of
 * each product is cut into `Multipliers`. A `Schedule` sorts the work by the major part that it makes. Then a `RunSum`
 * adds up the terms of one major part at a time, and hands them to the `Draft` of the result.
 */
import { abs, lcm } from '../../../input/rational.js';
import { Draft } from './draft.js';
import { limbsOf } from './limbs.js';
import { Multipliers, type Multiplier } from './multipliers.js';
import { Cases, type Operand, type Product } from './operand.js';
import { RunSum } from './run-sum.js';
import { Schedule } from './schedule.js';
import { Run, type Parts } from './terms.js';

/** A schedule of this many tasks takes 128 MB. */
const MOST_TASKS = 2 ** 23;

const runsIn = (factor: Operand | Cases): number =>
  factor instanceof Cases ? factor.majors.length : factor.runs.length / Run.LENGTH;

const tasksIn = (products: readonly Product[]): number =>
  products.reduce((sum, product) => sum + runsIn(product[0]) * runsIn(product[1]), 0);

export const isZero = (product: Product): boolean => runsIn(product[0]) === 0 || runsIn(product[1]) === 0;

/** Whether a sum should be taken in halves, to bound the memory that it needs. */
export const isTooLong = (products: readonly Product[]): boolean => tasksIn(products) > MOST_TASKS;

/** Two shorter sums that add up to the whole. */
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
  /** By the denominator of a product: the factor that brings it to that of the sum, in limbs. */
  private readonly scales = new Map<bigint, number[]>();
  /** The most limbs in a product of two terms. */
  private limbs = 0;

  /** There is at least one product, and none is zero. */
  sumOfProducts(products: readonly Product[]): Operand {
    const { parts } = products[0][0].store;
    this.denominator = commonDenominator(products);
    this.scales.clear();
    this.limbs = 0;
    this.multipliers.start();
    this.schedule.start(tasksIn(products));
    for (const product of products) this.plan(product[0], product[1]);
    this.addUp(parts);
    return this.draft.over(this.denominator, parts);
  }

  private plan(long: Operand, short: Operand | Cases): void {
    const { store, runs } = long;
    if (short instanceof Cases) {
      for (const major of short.majors) {
        const lists = short.factors.map((factor) => {
          const r = factor.runWith(major);
          return r < 0 ? undefined : this.cut(factor, r, long);
        });
        this.schedule.add(major, { store, lists, choices: short.choices }, runs);
      }
    } else if (short.size > long.size) this.plan(short, long);
    else {
      for (let r = 0; r < short.runs.length; r += Run.LENGTH) {
        const lists = [this.cut(short, r, long)];
        this.schedule.add(short.runs[r + Run.MAJOR], { store, lists, choices: undefined }, runs);
      }
    }
  }

  /** The multipliers of the run of `short` whose record starts at `r`, for a product with `long`. */
  private cut(short: Operand, r: number, long: Operand): Multiplier | undefined {
    const own = short.denominator * long.denominator;
    let scale = this.scales.get(own);
    if (!scale) this.scales.set(own, (scale = limbsOf(this.denominator / own)));
    const list = this.multipliers.of(short, r, scale);
    this.limbs = Math.max(this.limbs, this.multipliers.width + long.store.width);
    return list;
  }

  private addUp({ minorProducts }: Parts): void {
    const { schedule, runSum, draft } = this;
    // One spare column holds the carries of 2^24 products. No sum that could finish brings as many to one term.
    runSum.start(this.limbs + 1);
    draft.start();
    this.termProducts = 0;
    for (let list = 0; list < schedule.majors.size; list++) {
      this.termProducts += runSum.add(schedule, schedule.heads[list], minorProducts);
      runSum.finish(schedule.majors.members[list], draft);
    }
  }
}
