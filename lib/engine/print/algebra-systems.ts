/** The results as input for SymPy, Mathematica and Maxima, with real functions and derivatives. */
import { namesIn, unprimed } from '../../input/expression.js';
import { FUNCTIONS, type FunctionName } from '../../input/functions.js';
import type { Poly } from '../algebra/poly.js';
import { treeOfTerm } from '../algebra/to-tree.js';
import { ordersThrough } from '../algebra/series.js';
import { unparse } from '../../input/unparse.js';
import type { Derivation } from '../derive/derivation.js';
import { RESULTS, seriesOf } from './results.js';

interface System {
  readonly power: string;
  readonly pi: string;
  comment(text: string): string;
  /** A user's name as the system can take it. */
  safe(name: string, isFunction: boolean): string;
  declare(symbols: readonly [string, string][], functions: readonly [string, string][], z: string): string[];
  jet(name: string, order: number, z: string): string;
  call(name: FunctionName, argument: string): string;
  /** A number that is about to be divided. */
  exact(integer: string): string;
  sum(terms: readonly string[]): string;
  list(name: string, items: readonly string[]): string;
  pair(from: string, to: string): string;
}

const PYTHON_WORDS =
  `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield sp`.split(/\s+/);

const OURS: readonly string[] = [...RESULTS, 'slopes'];

const infix = (terms: readonly string[]): string =>
  terms
    .map((term, i) => (i === 0 ? term : term[0] === '-' ? ` -\n    ${term.slice(1)}` : ` +\n    ${term}`))
    .join('') || '0';

const sympy: System = {
  power: '**',
  pi: 'sp.pi',
  comment: (text) => `# ${text}`,
  safe: (name) =>
    PYTHON_WORDS.includes(name) || OURS.includes(name) || /_$|^__/.test(name) ? `${name.replace(/^__/, 'u__')}_` : name,
  declare: (symbols, functions, z) => [
    'import sympy as sp',
    '',
    ...symbols.map(([name, safe]) => `${safe} = sp.Symbol("${name}")`),
    ...functions.map(([name, safe]) => `${safe} = sp.Function("${name}")(${z})`),
  ],
  jet: (name, order, z) => (order === 0 ? name : `${name}.diff(${z}${order > 1 ? `, ${order}` : ''})`),
  call: (name, argument) => `sp.${name}(${argument})`,
  exact: (integer) => `sp.Integer(${integer})`,
  // Python's compiler recurses once for each "+", and would overflow on a long sum.
  sum: (terms) =>
    terms.length < 2 ? `sp.S(${terms[0] ?? 0})` : `sp.Add(\n${terms.map((term) => `        ${term},\n`).join('')}    )`,
  list: (name, items) => `${name} = [\n${items.map((item) => `    ${item},\n`).join('')}]`,
  pair: (from, to) => `(${from}, ${to})`,
};

const mathematica: System = {
  power: '^',
  pi: 'Pi',
  comment: (text) => `(* ${text} *)`,
  // Its own names start with a capital, and "_" makes a pattern.
  safe: (name) => ((/^[a-z]|^T$/.test(name) && !OURS.includes(name) ? '' : 'u$') + name).replaceAll('_', '$'),
  declare: () => [],
  jet: (name, order, z) => (order > 2 ? `Derivative[${order}][${name}][${z}]` : `${name}${"'".repeat(order)}[${z}]`),
  call: (name, argument) => `${FUNCTIONS[name].mathematica}[${argument}]`,
  exact: (integer) => integer,
  sum: infix,
  list: (name, items) => `${name === 'K' ? 'lineK' : name} = {\n  ${items.join(',\n  ')}\n};`,
  pair: (from, to) => `${from} -> ${to}`,
};

const maxima: System = {
  power: '^',
  pi: '%pi',
  comment: (text) => `/* ${text} */`,
  // It has thousands of names of its own, so only those known to be free are kept.
  safe: (name, isFunction) => {
    const isFree =
      /^(?:[A-Za-z]|s[ab]|eta|xi|rho|phi|kappa|theta|sigma|tau|eps)\d*$/.test(name) || (name === 'zeta' && !isFunction);
    return isFree && !OURS.includes(name) ? name : `${name}_`;
  },
  declare: () => [],
  jet: (name, order, z) => (order === 0 ? `${name}(${z})` : `'diff(${name}(${z}), ${z}, ${order})`),
  call: (name, argument) => `${name}(${argument})`,
  exact: (integer) => integer,
  sum: infix,
  list: (name, items) => `${name}: [\n  ${items.join(',\n  ')}\n]$`,
  pair: (from, to) => `${from} = ${to}`,
};

const SYSTEMS = { sympy, mathematica, maxima };

export function algebraSystemOf(derivation: Derivation, which: keyof typeof SYSTEMS): string {
  const system = SYSTEMS[which];
  const { geometry, frame, expander, special, order, gauge } = derivation;
  const { ring } = frame;
  const safe = (name: string): string => system.safe(name, ring.named(name)?.kind === 'jet');
  const z = safe(geometry.along);
  const write = (poly: Poly): string =>
    system.sum(
      poly.terms().map((term) =>
        unparse(treeOfTerm(term), {
          power: system.power,
          special: (expr, inner) => {
            const { base, primes } = unprimed(expr);
            if (base.kind === 'name' && base.name === 'pi') return system.pi;
            if (base.kind === 'name')
              return ring.named(base.name)?.kind === 'jet' ? system.jet(safe(base.name), primes, z) : safe(base.name);
            if (expr.kind === 'call') return system.call(expr.name as FunctionName, inner(expr.args[0]));
            const isFraction =
              expr.kind === 'quotient' &&
              namesIn(expr).length === 0 &&
              expr.args.every(({ kind }) => kind === 'number');
            return isFraction ? `${system.exact(inner(expr.args[0]))}/${inner(expr.args[1])}` : undefined;
          },
        }),
      ),
    );
  const orders = ordersThrough(order);
  const lists = RESULTS.map((key) =>
    system.list(
      key,
      orders.map((n) => write(seriesOf(derivation, key).at(n))),
    ),
  );
  const slopes = expander.boundFunctions().flatMap((f) => {
    if (f.kind !== 'jet') return [];
    const slope = special.of(expander.of(frame.dz.of(ring.variable(f))));
    const series = ring.sumOfProducts(orders.map((n) => [slope.at(n), ring.variable(frame.eta, n)]));
    return [system.pair(system.jet(safe(f.name), f.order + 1, z), write(series))];
  });
  const declared = (kind: string): [string, string][] =>
    [...new Set(frame.names.values())].filter((g) => g.kind === kind).map(({ key }) => [key, safe(key)]);
  const header = [
    `The geometry ${geometry.name.replace(/[^\w -]/g, '?')} through order ${order}, in the ${gauge} gauge. Written by warpline.`,
    'Each list holds the coefficients of eta^0, eta^1 and so on. T stands for the second time derivative.',
    "The amplitude obeys A'' = P A' + Q A, which is (M A')' = K A. The field is alpha A + beta A'.",
    'slopes gives the derivatives that the geometry fixes.',
  ];
  const parts = [header.map(system.comment), system.declare(declared('symbol'), declared('jet'), z)].map((lines) =>
    lines.join('\n'),
  );
  return [...parts.filter(Boolean), ...lists, system.list('slopes', slopes)].join('\n\n') + '\n';
}
