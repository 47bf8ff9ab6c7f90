import type { Arithmetic } from './statements.js';

/** A number, or with a length the array of a function and its derivatives. */
export interface Variable {
  readonly name: string;
  readonly length?: number;
}

export interface Procedure {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly assignments: readonly (readonly [string, string])[];
  readonly results: readonly (readonly [string, string])[];
}

export interface SourceFile {
  readonly name: string;
  /** Plain ASCII lines, none of which can end a comment. */
  readonly header: readonly string[];
  readonly procedures: readonly Procedure[];
  /** The names of the functions that the code calls, and `tail` if it needs that series. */
  readonly called: ReadonlySet<string>;
  readonly example?: { readonly variables: readonly Variable[]; readonly body: readonly string[] };
}

/** One language. The last four members are the statements that the example program is made of. */
export interface Target extends Arithmetic {
  /** What the header says of how to call the code. */
  usage(name: string): string;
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

export const TAIL = 'The sum over i of x^i first!/(first + step i)!: a Maclaurin series less its first terms.';
