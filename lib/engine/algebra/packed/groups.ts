/** Sorts the terms of a polynomial into groups by what they hold of some marked generators. No term is copied. */
import { exponentOf, generatorOf, Monomials, type Factor } from './monomials.js';
import { withRoom } from './room.js';
import { IndexSet } from './index-set.js';
import { Cases, Term, Operand, type Product, type Terms } from './terms.js';

/** Collects runs for numbered groups in any order, and then hands over each group's runs together (a counting sort). */
class Sorter {
  private readonly groups = new IndexSet();
  /** Triples: the index of a group, and a run. */
  private entries: Int32Array = new Int32Array(64);
  private end = 0;
  /** For each group, a pair: the length of its list of runs, and the count of its terms. */
  private totals: Int32Array = new Int32Array(64);

  start(): void {
    this.totals.fill(0, 0, 2 * this.groups.size);
    this.groups.clear();
    this.end = 0;
  }

  add(group: number, from: number, to: number): void {
    let index = this.groups.indexOf(group);
    if (index < 0) {
      index = this.groups.add(group);
      this.totals = withRoom(this.totals, 2 * this.groups.size);
    }
    if (this.end + 3 > this.entries.length) this.entries = withRoom(this.entries, this.end + 3);
    const { entries, totals } = this;
    entries[this.end++] = index;
    entries[this.end++] = from;
    entries[this.end++] = to;
    totals[2 * index] += 2;
    totals[2 * index + 1] += to - from;
  }

  /** Each group, in the order of first appearance, with its terms of `whole`. */
  finish({ store, denominator }: Operand): [number, Operand][] {
    const { groups, totals } = this;
    const runs = new Int32Array((2 * this.end) / 3);
    const result: [number, Operand][] = [];
    for (let index = 0, start = 0; index < groups.size; index++) {
      const own = runs.subarray(start, start + totals[2 * index]);
      result.push([groups.members[index], new Operand(store, denominator, own, totals[2 * index + 1])]);
      // The length gives way to the place where the group's next run belongs.
      totals[2 * index] = start;
      start += own.length;
    }
    this.distribute(runs);
    return result;
  }

  private distribute(runs: Int32Array): void {
    const { entries, totals, end } = this;
    for (let i = 0; i < end; i += 3) {
      runs[totals[2 * entries[i]]++] = entries[i + 1];
      runs[totals[2 * entries[i]]++] = entries[i + 2];
    }
  }
}

const sorter = new Sorter();

/** Cases take one pass over all the terms for each major part in their factors. With more, sorting the terms is faster. */
const MOST_MAJORS_IN_CASES = 4;

/** For each minor part of `store`, the number in `parts` of its marked factors. */
const partsOfMinors = (store: Terms, marked: Uint8Array, parts: Monomials): Int32Array =>
  store.minors.map((minor) => parts.numberOfMarked(store.parts.minors, minor, marked));

/** Each distinct product of powers of the marked generators, with the terms that hold just that. */
export function byPart(whole: Operand, marked: Uint8Array): { part: Factor[]; terms: Operand }[] {
  const { store } = whole;
  const { data, stride, runs } = store;
  const parts = new Monomials();
  const ofMinors = partsOfMinors(store, marked, parts);
  sorter.start();
  for (let r = 0; r < runs.length; r += 2) {
    const ofMajor = parts.numberOfMarked(store.parts.majors, store.majorOf(runs[r]), marked);
    for (let t = runs[r]; t < runs[r + 1]; t++) {
      const ofMinor = ofMinors[data[t * stride + Term.MINOR]];
      sorter.add(ofMajor === 0 ? ofMinor : parts.multiply(ofMajor, ofMinor), t, t + 1);
    }
  }
  return sorter.finish(whole).map(([part, terms]) => ({ part: parts.factorsOf(part), terms }));
}

/** The marked generators are all minor. */
function casesOf(store: Terms, marked: Uint8Array, factorOf: (part: Factor[]) => Operand): Cases {
  const parts = new Monomials();
  const met = new IndexSet();
  const choices = partsOfMinors(store, marked, parts).map((part) => met.include(part));
  return new Cases(
    choices,
    Array.from(met.list(), (part) => factorOf(parts.factorsOf(part))),
  );
}

/**
 * Products that multiply each term by a polynomial that depends on its part in the marked generators. `factorOf` may be
 * asked twice for one part.
 */
export function timesByPart(whole: Operand, marked: Uint8Array, factorOf: (part: Factor[]) => Operand): Product[] {
  const { store } = whole;
  if (!store.generators.some((id) => marked[id] === 1 && store.parts.isMajor(id))) {
    const cases = casesOf(store, marked, factorOf);
    if (cases.factors.length === 1) return [[whole, cases.factors[0]]];
    if (cases.majors.length <= MOST_MAJORS_IN_CASES) return [[whole, cases]];
  }
  return byPart(whole, marked).map(({ part, terms }) => [terms, factorOf(part)]);
}

/** Products that multiply each term by a sum, which has one summand for each of its factors in a marked generator. */
export function timesByFactor(whole: Operand, marked: Uint8Array, summandOf: (factor: Factor) => Operand): Product[] {
  const { store } = whole;
  const groups = new Map<number, number>();
  sorter.start();
  sortByMajorFactor(store, marked, groups);
  const packed = [...groups.keys()];
  const products = sorter
    .finish(whole)
    .map(([group, terms]): Product => [terms, summandOf([generatorOf(packed[group]), exponentOf(packed[group])])]);
  for (const id of store.generators) {
    if (marked[id] === 0 || store.parts.isMajor(id)) continue;
    const alone = new Uint8Array(marked.length).fill(1, id, id + 1);
    products.push(...timesByPart(whole, alone, (part) => summandOf(part[0] ?? [id, 0])));
  }
  return products;
}

/** Puts each run into one group for each marked factor of its major part. `groups` numbers the packed factors. */
function sortByMajorFactor(store: Terms, marked: Uint8Array, groups: Map<number, number>): void {
  const { runs } = store;
  const { factors, starts } = store.parts.majors;
  for (let r = 0; r < runs.length; r += 2) {
    const major = store.majorOf(runs[r]);
    for (let i = starts[major]; i < starts[major + 1]; i++) {
      if (marked[generatorOf(factors[i])] === 0) continue;
      let group = groups.get(factors[i]);
      if (group === undefined) groups.set(factors[i], (group = groups.size));
      sorter.add(group, runs[r], runs[r + 1]);
    }
  }
}
