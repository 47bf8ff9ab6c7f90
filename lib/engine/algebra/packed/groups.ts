/**
 * Operations that treat a term according to its powers of some generators. Those generators are marked: `marked[id]` is
 * 1 for them. A term's marked part is its monomial with all other generators left out, so if only `x` is marked, the
 * marked part of `3 x^2 a'` is `x^2`.
 *
 * Each function takes a whole polynomial, not a view of some of its terms, and returns views. No term is copied.
 */
import { IndexSet } from './index-set.js';
import { exponentOf, generatorOf, Monomials, type Factor } from './monomials.js';
import { PiecewiseFactor, type Operand, type Product } from './operand.js';
import { RunSorter } from './run-sorter.js';
import { Run, Term, type Terms } from './terms.js';

const sorter = new RunSorter();

/** A piecewise factor takes a pass over all the terms for each of its major parts. With more, sorting is faster. */
const MOST_PIECEWISE_MAJORS = 4;

/** For each of the `minors` of `store`, the id in `parts` of its marked part. */
const partsOfMinors = (store: Terms, marked: Uint8Array, parts: Monomials): Int32Array =>
  store.minors.map((minor) => parts.idOfMarked(store.tables.minors, minor, marked));

/** Each distinct marked part, with the terms that have it. */
export function byPart(whole: Operand, marked: Uint8Array): { part: Factor[]; terms: Operand }[] {
  const { store } = whole;
  const { data, stride, runs } = store;
  const parts = new Monomials();
  const ofMinors = partsOfMinors(store, marked, parts);
  sorter.start();
  for (let r = 0; r < runs.length; r += Run.LENGTH) {
    const major = runs[r + Run.MAJOR];
    const ofMajor = parts.idOfMarked(store.tables.majors, major, marked);
    for (let t = runs[r + Run.FROM]; t < runs[r + Run.TO]; t++) {
      const ofMinor = ofMinors[data[t * stride + Term.MINOR]];
      sorter.add(ofMajor === 0 ? ofMinor : parts.multiply(ofMajor, ofMinor), major, t, t + 1);
    }
  }
  return sorter.finish(whole).map(([part, terms]) => ({ part: parts.factorsOf(part), terms }));
}

/** A factor with one piece for each distinct marked part. The marked generators must all be minor. */
function piecewiseFactorOf(store: Terms, marked: Uint8Array, factorOf: (part: Factor[]) => Operand): PiecewiseFactor {
  const parts = new Monomials();
  const met = new IndexSet();
  const pieceOfMinor = partsOfMinors(store, marked, parts).map((part) => met.include(part));
  return new PiecewiseFactor(
    pieceOfMinor,
    Array.from(met.list(), (part) => factorOf(parts.factorsOf(part))),
  );
}

/**
 * Products whose sum is that of each term times `factorOf(its marked part)`. This is how an integral or a substitution
 * is done. `factorOf` may be called twice for the same part.
 */
export function timesByPart(whole: Operand, marked: Uint8Array, factorOf: (part: Factor[]) => Operand): Product[] {
  const { store } = whole;
  if (!store.generators.some((id) => marked[id] === 1 && store.tables.isMajor(id))) {
    const piecewise = piecewiseFactorOf(store, marked, factorOf);
    if (piecewise.pieces.length === 1) return [[whole, piecewise.pieces[0]]];
    if (piecewise.majors.length <= MOST_PIECEWISE_MAJORS) return [[whole, piecewise]];
  }
  return byPart(whole, marked).map(({ part, terms }) => [terms, factorOf(part)]);
}

/**
 * Products whose sum is that of each term times `summandOf(g^n)`, for each power `g^n` of a marked generator in the
 * term. This is the product rule, if the summand is `n g'/g`. It must be zero for `n = 0`.
 */
export function timesByFactor(whole: Operand, marked: Uint8Array, summandOf: (factor: Factor) => Operand): Product[] {
  const { store } = whole;
  const groups = new Map<number, number>();
  sorter.start();
  sortByMajorFactor(store, marked, groups);
  const packed = [...groups.keys()];
  const products = sorter
    .finish(whole)
    .map(([group, terms]): Product => [terms, summandOf([generatorOf(packed[group]), exponentOf(packed[group])])]);
  // A minor generator varies within a run, so it takes a piecewise factor, with one piece for each exponent.
  for (const id of store.generators) {
    if (marked[id] === 0 || store.tables.isMajor(id)) continue;
    const alone = new Uint8Array(marked.length).fill(1, id, id + 1);
    products.push(...timesByPart(whole, alone, (part) => summandOf(part[0] ?? [id, 0])));
  }
  return products;
}

/** Adds each run to one group for each marked factor of its major part. `groups` maps a packed factor to its group. */
function sortByMajorFactor(store: Terms, marked: Uint8Array, groups: Map<number, number>): void {
  const { runs } = store;
  const { factors, starts } = store.tables.majors;
  for (let r = 0; r < runs.length; r += Run.LENGTH) {
    const major = runs[r + Run.MAJOR];
    for (let i = starts[major]; i < starts[major + 1]; i++) {
      if (marked[generatorOf(factors[i])] === 0) continue;
      let group = groups.get(factors[i]);
      if (group === undefined) groups.set(factors[i], (group = groups.size));
      sorter.add(group, major, runs[r + Run.FROM], runs[r + Run.TO]);
    }
  }
}
