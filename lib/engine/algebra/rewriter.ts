import { integerOf, mapTree, product, sum, type Expr } from '../../input/expression.js';
import { InputError, type Place } from '../../input/input-error.js';
import { parseFormula } from '../../input/parser.js';
import { unparse } from '../../input/unparse.js';

type Bindings = Map<string, Expr>;

/** One line of a rules file: `name: pattern -> replacement`, with conditions after `if`. */
export interface Rule {
  readonly name: string;
  readonly place: Place;
  readonly pattern: Expr;
  /** Parsed on first use, since most runs need few of the rules. */
  replacement(): Expr;
  readonly conditions: readonly ((bindings: Bindings) => boolean)[];
}

const COMPARISONS: Record<string, (a: bigint, b: bigint) => boolean> = {
  '!=': (a, b) => a !== b,
  '>': (a, b) => a > b,
  '<': (a, b) => a < b,
};

/** The same rules, if no two share a name. A name is how a rule is told from the rest, so a second use is a slip. */
export function distinctRules(rules: Rule[]): Rule[] {
  const places = new Map<string, Place>();
  for (const { name, place } of rules) {
    const first = places.get(name);
    if (first)
      throw new InputError(`the rule name "${name}" is used twice, first at ${first.file}:${first.line}`, place);
    places.set(name, place);
  }
  return rules;
}

export function parseRules(text: string, file: string): Rule[] {
  const rules = text.split('\n').flatMap((raw, index) => {
    const line = raw.replace(/#.*/, '').trim();
    if (line === '') return [];
    const place = { file, line: index + 1 };
    const parts = /^([\w-]+):(.+)->(.+?)(?: if (.+))?$/.exec(line);
    if (!parts) throw new InputError('a rule reads "name: pattern -> replacement"', place);
    const conditions = (parts[4]?.split(',') ?? []).map((condition) => {
      const [, variable, sign, bound] = /^\s*([nk]) (!=|>|<) (-?\d+)\s*$/.exec(condition) ?? [];
      if (!variable) throw new InputError('a condition reads like "n > 1"', place);
      return (bindings: Bindings): boolean => {
        const value = bindings.get(variable);
        return value !== undefined && COMPARISONS[sign](integerOf(value) ?? 0n, BigInt(bound));
      };
    });
    const pattern = parseFormula(parts[2], place).expr;
    let parsed: Expr | undefined;
    const replacement = (): Expr => (parsed ??= parseFormula(parts[3], place).expr);
    return [{ name: parts[1], place, pattern, replacement, conditions }];
  });
  return distinctRules(rules);
}

/**
 * In a pattern, `n` and `k` stand for whole numbers, `pi` for itself, and any other name for any formula.
 * The last part of a sum or product takes all that is left of it.
 */
function matches(pattern: Expr, expr: Expr, bindings: Bindings): boolean {
  if (pattern.kind === 'number') return expr.kind === 'number' && unparse(pattern) === unparse(expr);
  if (pattern.kind === 'name') {
    if (pattern.name === 'pi') return expr.kind === 'name' && expr.name === 'pi';
    if ((pattern.name === 'n' || pattern.name === 'k') && integerOf(expr) === undefined) return false;
    const earlier = bindings.get(pattern.name);
    bindings.set(pattern.name, expr);
    return earlier === undefined || unparse(earlier) === unparse(expr);
  }
  if (expr.kind !== pattern.kind || !('args' in expr)) return false;
  if (pattern.kind === 'call' && expr.kind === 'call' && pattern.name !== expr.name) return false;
  let args = expr.args;
  const last = pattern.args.length - 1;
  if (args.length > last + 1 && (expr.kind === 'sum' || expr.kind === 'product')) {
    args = [...args.slice(0, last), (expr.kind === 'sum' ? sum : product)(args.slice(last))];
  }
  return args.length === last + 1 && pattern.args.every((part, i) => matches(part, args[i], bindings));
}

/** Applies the first rule that fits the whole of `expr`. */
export function rewrite(rules: readonly Rule[], expr: Expr): Expr | undefined {
  for (const { pattern, replacement, conditions } of rules) {
    const bindings: Bindings = new Map();
    if (matches(pattern, expr, bindings) && conditions.every((holds) => holds(bindings))) {
      return mapTree(replacement(), (node) => (node.kind === 'name' && bindings.get(node.name)) || node);
    }
  }
  return undefined;
}
