/**
 * The sum of products, to which every operation on polynomials comes down. It takes four steps:
 *
 * 1. The shorter factor of each product is brought to the sum's common denominator, and turned into multipliers.
 * 2. The `Schedule` pairs each of its runs with each run of the longer factor, and sorts the pairs by their major part.
 * 3. The `RunSum` multiplies and adds all the pairs that have one major part, which gives one run of the result.
 * 4. The `ResultBuilder` collects those runs, and cancels what their coefficients share with the denominator.
 */
import { abs, lcm } from '../../../input/rational.js';
import { limbsOf } from './limbs.js';
import { MultiplierBuilder, type Multiplier } from './multipliers.js';
import { PiecewiseFactor, type Operand, type Product } from './operand.js';
import { ResultBuilder } from './result-builder.js';
import { RunSum } from './run-sum.js';
import { Schedule } from './schedule.js';
import { Run, type MonomialTables } from './terms.js';

/** A schedule of this many tasks fills 128 MB. */
const MOST_TASKS = 2 ** 23;

const runsIn = (factor: Operand | PiecewiseFactor): number =>
  factor instanceof PiecewiseFactor ? factor.majors.length : factor.runs.length / Run.LENGTH;

const tasksIn = (products: readonly Product[]): number =>
  products.reduce((sum, product) => sum + runsIn(product[0]) * runsIn(product[1]), 0);

export const isZero = (product: Product): boolean => runsIn(product[0]) === 0 || runsIn(product[1]) === 0;

/** Whether a sum must be split with `halvesOf`, to bound the memory of its schedule. */
export const needsSplitting = (products: readonly Product[]): boolean => tasksIn(products) > MOST_TASKS;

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
    for (const factor of product[1] instanceof PiecewiseFactor ? product[1].pieces : [product[1]]) {
      const own = product[0].denominator * factor.denominator;
      if (common % own !== 0n) common = lcm(common, abs(own));
    }
  }
  return common;
}

/** Adds up many products of polynomials at once, with no polynomial made for any one of them. */
export class Accumulator {
  /** How many products of two terms the last sum took. */
  termProducts = 0;
  private readonly multipliers = new MultiplierBuilder();
  private readonly schedule = new Schedule();
  private readonly runSum = new RunSum();
  private readonly result = new ResultBuilder();
  private denominator = 1n;
  /** For each denominator of a product, the limbs of the sum's denominator divided by it. */
  private readonly scales = new Map<bigint, number[]>();
  /** The most limbs in a product of two terms. */
  private limbs = 0;

  /** The caller must give at least one product, and leave out any that is zero. */
  sumOfProducts(products: readonly Product[]): Operand {
    const { tables } = products[0][0].store;
    this.denominator = commonDenominator(products);
    this.scales.clear();
    this.limbs = 0;
    this.multipliers.start();
    this.schedule.start(tasksIn(products));
    for (const product of products) this.addTasks(product[0], product[1]);
    this.schedule.sort();
    this.addUp(tables);
    return this.result.build(this.denominator, tables);
  }

  /** Steps 1 and 2, for one product. The factors are swapped if `short` is the longer. */
  private addTasks(long: Operand, short: Operand | PiecewiseFactor): void {
    const { store, runs } = long;
    if (short instanceof PiecewiseFactor) {
      for (const major of short.majors) {
        const lists = short.pieces.map((piece) => {
          const r = piece.runWith(major);
          return r < 0 ? undefined : this.multipliersOf(piece, r, long);
        });
        this.schedule.add(major, { store, runs, lists, pieceOfMinor: short.pieceOfMinor });
      }
    } else if (short.size > long.size) this.addTasks(short, long);
    else {
      for (let r = 0; r < short.runs.length; r += Run.LENGTH) {
        const lists = [this.multipliersOf(short, r, long)];
        this.schedule.add(short.runs[r + Run.MAJOR], { store, runs, lists, pieceOfMinor: undefined });
      }
    }
  }

  /** The multipliers of the run at offset `r` of `short`, for a product with `long`. */
  private multipliersOf(short: Operand, r: number, long: Operand): Multiplier | undefined {
    const own = short.denominator * long.denominator;
    let scale = this.scales.get(own);
    if (!scale) this.scales.set(own, (scale = limbsOf(this.denominator / own)));
    const list = this.multipliers.listFor(short, r, scale);
    this.limbs = Math.max(this.limbs, this.multipliers.width + long.store.width);
    return list;
  }

  /** Step 3, for each major part in turn. */
  private addUp({ minorProducts }: MonomialTables): void {
    const { schedule, runSum, result } = this;
    // One spare column holds the carries of 2^24 products. No sum that could finish brings as many to one term.
    runSum.start(this.limbs + 1);
    result.start();
    this.termProducts = 0;
    for (let index = 0; index < schedule.majors.size; index++) {
      this.termProducts += runSum.add(schedule, index, minorProducts);
      runSum.finish(schedule.majors.members[index], result);
    }
  }
}
