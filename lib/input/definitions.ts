/** Functions that are written out in the basic ones. They are not reserved: a file may use their names for its own. */
import { mapTree, type Call, type Expr } from './expression.js';
import { FUNCTION_NAMES } from './functions.js';
import { InputError } from './input-error.js';
import { parse } from './parser.js';

/** The half angle keeps `asin` and `acos` finite at both ends of their range. */
const DEFINITIONS = new Map([
  ['asin', '2*atan(u/(1 + sqrt(1 - u^2)))'],
  ['acos', 'pi/2 - 2*atan(u/(1 + sqrt(1 - u^2)))'],
  ['asinh', 'log(u + sqrt(1 + u^2))'],
  ['acosh', 'log(u + sqrt(u^2 - 1))'],
  ['atanh', '(log(1 + u) - log(1 - u))/2'],
  ['log10', 'log(u)/log(10)'],
]);

export const CALLABLE_NAMES: readonly string[] = [...FUNCTION_NAMES, ...DEFINITIONS.keys()];

/** The call in the basic functions, if it is one of these. `arcsin` and `ASIN` are `asin`. */
export function writtenOut({ name, args, at }: Call): Expr | undefined {
  const definition = DEFINITIONS.get(name.toLowerCase().replace(/^arc?(?=sin|cos|tan)/, 'a'));
  if (definition === undefined) return undefined;
  if (args.length > 1) throw new InputError(`${name} takes one argument; decimals take a point`, { offset: at });
  return mapTree(parse(definition), (node) => (node.kind === 'name' && node.name === 'u' ? args[0] : node));
}
