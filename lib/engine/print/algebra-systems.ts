/** The results as input for SymPy, Mathematica and Maxima, with real functions and derivatives. */
import { unprimed } from '../../input/expression.js';
import { FUNCTIONS, type FunctionName } from '../../input/functions.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { treeOfTerm } from '../algebra/to-tree.js';
import { ordersThrough } from '../algebra/series.js';
import { unparse, type Syntax } from '../../input/unparse.js';
import { Substitution } from '../algebra/substitution.js';
import type { CoupledForm } from '../derive/coupled.js';
import type { Derivation } from '../derive/derivation.js';
import { MATRICES, RESULTS, seriesOf, shapesOf, type ResultName } from './results.js';

interface System {
  readonly power: string;
  readonly pi: string;
  comment(text: string): string;
  /** A user's name as the system can take it. `isOurs` if the file gives that name to a result. */
  safe(name: string, isOurs: boolean, isFunction: boolean): string;
  declare(symbols: readonly [string, string][], functions: readonly [string, string][], z: string): string[];
  jet(name: string, order: number, z: string): string;
  call(name: FunctionName, argument: string): string;
  /** A number that is about to be divided. */
  exact(integer: string): string;
  sum(terms: readonly string[]): string;
  list(items: readonly string[]): string;
  matrix(rows: readonly string[]): string;
  assign(name: string, value: string): string;
  pair(from: string, to: string): string;
}

const PYTHON_WORDS =
  `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield sp`.split(/\s+/);

const infix = (terms: readonly string[]): string =>
  terms
    .map((term, i) => (i === 0 ? term : term[0] === '-' ? ` -\n    ${term.slice(1)}` : ` +\n    ${term}`))
    .join('') || '0';

const sympy: System = {
  power: '**',
  pi: 'sp.pi',
  comment: (text) => `# ${text}`,
  safe: (name, isOurs) =>
    PYTHON_WORDS.includes(name) || isOurs || /_$|^__/.test(name) ? `${name.replace(/^__/, 'u__')}_` : name,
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
  list: (items) => `[\n${items.map((item) => `    ${item},\n`).join('')}]`,
  matrix: (rows) => `sp.Matrix(${sympy.list(rows)})`,
  assign: (name, value) => `${name} = ${value}`,
  pair: (from, to) => `(${from}, ${to})`,
};

const mathematica: System = {
  power: '^',
  pi: 'Pi',
  comment: (text) => `(* ${text} *)`,
  // Its own names start with a capital, and "_" makes a pattern.
  safe: (name, isOurs) => ((/^[a-z]|^T$/.test(name) && !isOurs ? '' : 'u$') + name).replaceAll('_', '$'),
  declare: () => [],
  jet: (name, order, z) => (order > 2 ? `Derivative[${order}][${name}][${z}]` : `${name}${"'".repeat(order)}[${z}]`),
  call: (name, argument) => `${FUNCTIONS[name].mathematica}[${argument}]`,
  exact: (integer) => integer,
  sum: infix,
  list: (items) => `{\n  ${items.join(',\n  ')}\n}`,
  matrix: (rows) => mathematica.list(rows),
  assign: (name, value) => `${name === 'K' ? 'lineK' : name} = ${value};`,
  pair: (from, to) => `${from} -> ${to}`,
};

const maxima: System = {
  power: '^',
  pi: '%pi',
  comment: (text) => `/* ${text} */`,
  // It has thousands of names of its own, so only those known to be free are kept.
  safe: (name, isOurs, isFunction) => {
    const isFree =
      /^(?:[A-Za-z]|s[ab]|eta|xi|rho|phi|kappa|theta|sigma|tau|eps)\d*$/.test(name) || (name === 'zeta' && !isFunction);
    return isFree && !isOurs ? name : `${name}_`;
  },
  declare: () => [],
  jet: (name, order, z) => (order === 0 ? `${name}(${z})` : `'diff(${name}(${z}), ${z}, ${order})`),
  call: (name, argument) => `${name}(${argument})`,
  exact: (integer) => integer,
  sum: infix,
  list: (items) => `[\n  ${items.join(',\n  ')}\n]`,
  matrix: (rows) => `matrix(${rows.join(', ')})`,
  assign: (name, value) => `${name}: ${value}$`,
  pair: (from, to) => `${from} = ${to}`,
};

const SYSTEMS = { sympy, mathematica, maxima };

export type SystemName = keyof typeof SYSTEMS;

/** A formula, a list of results, or a matrix. */
type Value = Poly | readonly Value[] | { readonly rows: readonly (readonly Poly[])[] };

interface Contents {
  /** What follows the geometry's name in the first comment, and the further lines. */
  readonly header: readonly [string, ...string[]];
  readonly results: Readonly<Record<string, Value>>;
  /** The derivative of a function that the geometry binds. */
  slopeOf(f: Generator): Poly;
}

function programOf(subject: Derivation | CoupledForm, system: System, { header, results, slopeOf }: Contents): string {
  const { geometry, frame, expander } = subject;
  const { ring } = frame;
  const safe = (name: string): string =>
    system.safe(name, Object.hasOwn(results, name) || name === 'slopes', ring.named(name)?.kind === 'jet');
  const z = safe(geometry.along);
  const special: Syntax['special'] = (expr, inner) => {
    const { base, primes } = unprimed(expr);
    if (base.kind === 'name' && base.name === 'pi') return system.pi;
    if (base.kind === 'name')
      return ring.named(base.name)?.kind === 'jet' ? system.jet(safe(base.name), primes, z) : safe(base.name);
    if (expr.kind === 'call') return system.call(expr.name as FunctionName, inner(expr.args[0]));
    const isFraction = expr.kind === 'quotient' && expr.args.every(({ kind }) => kind === 'number');
    return isFraction ? `${system.exact(inner(expr.args[0]))}/${inner(expr.args[1])}` : undefined;
  };
  const write = (value: Value): string => {
    if ('rows' in value) return system.matrix(value.rows.map(write));
    if (!('ring' in value)) return system.list(value.map(write));
    return system.sum(value.terms().map((term) => unparse(treeOfTerm(term), { power: system.power, special })));
  };
  const slopes = expander
    .boundFunctions()
    .flatMap((f) => (f.kind === 'jet' ? system.pair(system.jet(safe(f.name), f.order + 1, z), write(slopeOf(f))) : []));
  const declared = (kind: string): [string, string][] =>
    [...new Set(frame.names.values())].filter((g) => g.kind === kind).map(({ key }) => [key, safe(key)]);
  const comments = [
    `The geometry ${geometry.name.replace(/[^\w -]/g, '?')} ${header[0]}. Written by warpline.`,
    ...header.slice(1),
    `T stands for the ${geometry.time === 'wave' ? 'second' : 'first'} time derivative. slopes gives the derivatives that the geometry fixes.`,
  ];
  const parts = [
    comments.map(system.comment).join('\n'),
    system.declare(declared('symbol'), declared('jet'), z).join('\n'),
    ...Object.entries(results).map(([name, value]) => system.assign(name, write(value))),
    system.assign('slopes', system.list(slopes)),
  ];
  return parts.filter(Boolean).join('\n\n') + '\n';
}

export function algebraSystemOf(derivation: Derivation, which: SystemName): string {
  const { frame, expander, special, order, gauge, layers, wave } = derivation;
  const { ring } = frame;
  const orders = ordersThrough(order);
  const listOf = (key: ResultName, layer = 0): Poly[] => orders.map((n) => seriesOf(derivation, key, layer).at(n));
  const inLayers = (key: ResultName): Poly[][] => layers.map((_, j) => listOf(key, j));
  const isLayered = layers.length > 1;
  return programOf(derivation, SYSTEMS[which], {
    header: [
      `through order ${order}, in the ${gauge} gauge`,
      'Each list holds the coefficients of eta^0, eta^1 and so on.',
      "The amplitude obeys A'' = P A' + Q A, which is (M A')' = K A. The field is alpha A + beta A'.",
      ...(isLayered ? ['Those two are for the lowest layer; alphas and betas hold a list for each layer.'] : []),
      ...(wave ? ['For a mode, each derivative of the geometry brings one eta, and a derivative of A none.'] : []),
    ],
    results: {
      ...Object.fromEntries(RESULTS.map((key) => [key, listOf(key)])),
      ...(isLayered && { alphas: inLayers('alpha'), betas: inLayers('beta') }),
    },
    slopeOf: (f) => {
      const slope = special.of(expander.of(frame.dz.of(ring.variable(f))));
      return ring.sumOfProducts(orders.map((n) => [slope.at(n), ring.variable(frame.eta, n)]));
    },
  });
}

export function coupledSystemOf(form: CoupledForm, which: SystemName): string {
  const { frame, expander, special, amplitudes } = form;
  const { ring } = frame;
  const trueSize = Substitution.of(frame.eta, ring.one);
  return programOf(form, SYSTEMS[which], {
    header: [
      `in coupled form, with ${amplitudes} amplitude${amplitudes > 1 ? 's' : ''} and eta = 1`,
      "The field is the sum of A[k] shapes[k], and (M A' + G A)' = transpose(G) A' + K A.",
    ],
    results: { shapes: shapesOf(form), ...Object.fromEntries(MATRICES.map((name) => [name, { rows: form[name] }])) },
    slopeOf: (f) => {
      const wall = expander.orthogonalWalls.find((each) => each.f === f);
      return trueSize.apply(special.exact(wall ? wall.top.over(wall.bottom) : frame.dz.of(ring.variable(f))));
    },
  });
}
