/** The short names that `derive` prints, such as `L` for `log(b/a)`. A claim may use one without defining it. */
import { mapTree, type Expr } from '../../input/expression.js';
import { derive, type Derivation } from '../derive/derivation.js';
import { unlessRefused } from './attempt.js';
import { profilesOf } from './cases.js';
import type { Sides } from './comparison.js';
import { geometryOf, symbolsOf, unknownNames, type Abbreviation, type Context } from './context.js';
import { reach } from './notation.js';
import { Symbols } from './symbols.js';

/** Gives equations among which are those that define the short names of a document. */
export type Printer = (derivation: Derivation, form: 'hierarchy' | 'telegrapher') => readonly Sides[];

/** The order to which `derive` goes by default. */
const USUAL_ORDER = 2;

/** The names that a claim uses, itself or through abbreviations, and that nothing declares. */
export function undeclaredIn({ left, right }: Sides, context: Context): string[] {
  const roots = [left, right, ...context.assume.flatMap(({ sides }) => sides)];
  const { used } = reach(roots, context.abbreviations);
  const parameters = used.flatMap((each) => each.parameters);
  return unknownNames([...roots, ...used.map(({ value }) => value)], symbolsOf(context)).filter(
    (name) => !parameters.includes(name),
  );
}

export class PrintedNames {
  private readonly known = new Map<string, Map<string, Expr>>();

  constructor(private readonly print: Printer) {}

  private definitions(context: Context, order: number, form: Parameters<Printer>[1]): Map<string, Expr> {
    const [geometry, set, { gauge }] = [geometryOf(context), profilesOf(context.set), context];
    const key = JSON.stringify([geometry.file, gauge, order, form, set.map(({ place }) => place.text)]);
    let definitions = this.known.get(key);
    if (!definitions) {
      const symbols = new Symbols(geometry, set);
      const equations = unlessRefused(() => this.print(derive(geometry, { order, gauge, set }), form)).flat();
      definitions = new Map(
        equations.flatMap(({ left, right }) =>
          left.kind === 'name' && !symbols.roleOf(left.name) ? [[left.name, right]] : [],
        ),
      );
      this.known.set(key, definitions);
    }
    return definitions;
  }

  /** The context with the names of the document that the claim most likely comes from, if it needs any. */
  addedTo(context: Context, sides: Sides): Context {
    const wanted = undeclaredIn(sides, context);
    if (wanted.length === 0) return context;
    const symbols = symbolsOf(context);
    const results = [...reach([sides.left, sides.right], context.abbreviations).names].flatMap(
      (name) => symbols.result(name) ?? [],
    );
    const named = results.reduce((most, { order = 0 }) => Math.max(most, order), USUAL_ORDER);
    const isTelegrapher = results.some(
      ({ quantity, order }) => ['M', 'K'].includes(quantity) || (quantity === 'A' && order === undefined),
    );
    const forms = isTelegrapher ? (['telegrapher', 'hierarchy'] as const) : (['hierarchy', 'telegrapher'] as const);
    for (const [order, form] of [
      [named, forms[0]],
      [named, forms[1]],
      [USUAL_ORDER, forms[0]],
    ] as const) {
      const definitions = this.definitions(context, order, form);
      if (!wanted.every((name) => definitions.has(name))) continue;
      // Where the file has its own L, the document's is written out.
      const unshadowed = (expr: Expr): Expr =>
        mapTree(expr, (node) => {
          const hidden = node.kind === 'name' && symbols.isDeclared(node.name) && definitions.get(node.name);
          return hidden ? unshadowed(hidden) : node;
        });
      const printed = [...definitions]
        .filter(([name]) => !symbols.isDeclared(name))
        .map(([name, value]): [string, Abbreviation] => [
          name,
          { name, parameters: [], value: unshadowed(value), place: {} },
        ]);
      return { ...context, abbreviations: new Map([...printed, ...context.abbreviations]) };
    }
    return context;
  }
}
