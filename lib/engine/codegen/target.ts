import type { Arithmetic } from './code.js';
import type { Assignment } from './statements.js';

/** A number, or with a length the array of a function and its derivatives. */
export interface Variable {
  readonly name: string;
  readonly length?: number;
  readonly isComplex?: boolean;
}

export interface Procedure {
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** The names of the parameters that the code does not read. */
  readonly unused: readonly string[];
  readonly assignments: readonly Assignment[];
  readonly results: readonly (readonly [name: string, value: string])[];
  /** Whether the results are complex. */
  readonly isComplex: boolean;
}

export interface Example {
  readonly variables: readonly Variable[];
  readonly body: readonly string[];
}

export interface SourceFile {
  /** What the names of the procedures start with. */
  readonly name: string;
  /** The file's name with no folder and no extension, for a language that ties a function to it. */
  readonly stem: string;
  /** Plain ASCII lines, none of which can end a comment. */
  readonly header: readonly string[];
  readonly procedures: readonly Procedure[];
  /** The functions that the code calls, as `Writer` names them. */
  readonly called: ReadonlySet<string>;
  readonly example?: Example;
}

/** One language. The last four members are the statements that the example program is made of. */
export interface Target extends Arithmetic {
  /** What the header says of how to call the code. */
  usage(names: Pick<SourceFile, 'name' | 'stem'>): string;
  /** Why a function cannot be named after a file, if that is so. */
  objectionTo?(stem: string, inUse: readonly string[]): string | undefined;
  element(array: string, index: number): string;
  file(source: SourceFile): string[];
  assign(variable: string, value: string): string;
  repeat(counter: string, times: number, body: readonly string[]): string[];
  invoke(procedure: Procedure): string[];
  print(values: readonly string[]): string;
}

export const indent = (lines: readonly string[], by = 2): string[] =>
  lines.map((line) => (line === '' ? line : ' '.repeat(by) + line));

export const namesOf = ({ parameters, results }: Procedure): { inputs: string[]; outputs: string[] } => ({
  inputs: parameters.map(({ name }) => name),
  outputs: results.map(([name]) => name),
});

/** Of a language's own functions, by name, the source of those that are called, and of those that these call. */
export function supportFor(functions: Readonly<Record<string, string>>, called: ReadonlySet<string>): string[] {
  const names = Object.keys(functions);
  const needed = new Set(names.filter((name) => called.has(name)));
  for (const name of needed)
    for (const other of names) if (new RegExp(`(?<![\\w.])${other}\\(`).test(functions[name])) needed.add(other);
  return names.filter((name) => needed.has(name)).map((name) => functions[name]);
}

/** For a language whose functions take real and complex arguments alike. */
export const withoutComplexMark = (called: ReadonlySet<string>): Set<string> =>
  new Set([...called].map((name) => name.replace(/^c(?=(?:log_)?tail$)/, '')));

/** The comments above the two tails. Each language sums them as `kernel/special-functions.ts` does. */
export const TAIL = 'The sum over i of x^i first!/(first + step i)!: a Maclaurin series less its first terms.';
export const LOG_TAIL =
  "The sum over i of x^i first/(first + step i), by Gauss's continued fraction, for -2 < x < 2/3.";
