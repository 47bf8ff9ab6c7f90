/** The functions that a formula may call, in the order in which a term lists them. Their calculus is in `rules/`. */
export const FUNCTIONS = {
  sqrt: { latex: '\\sqrt', mathematica: 'Sqrt' },
  exp: { latex: '\\exp', mathematica: 'Exp' },
  log: { latex: '\\ln', mathematica: 'Log' },
  sin: { latex: '\\sin', mathematica: 'Sin' },
  cos: { latex: '\\cos', mathematica: 'Cos' },
  tan: { latex: '\\tan', mathematica: 'Tan' },
  sinh: { latex: '\\sinh', mathematica: 'Sinh' },
  cosh: { latex: '\\cosh', mathematica: 'Cosh' },
  tanh: { latex: '\\tanh', mathematica: 'Tanh' },
  atan: { latex: '\\arctan', mathematica: 'ArcTan' },
  erf: { latex: '\\operatorname{erf}', mathematica: 'Erf' },
} as const;

export type FunctionName = keyof typeof FUNCTIONS;

export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

export const isFunctionName = (name: string): name is FunctionName => Object.hasOwn(FUNCTIONS, name);

/** The table's name for a function as typed, such as `LN` or `Sin`; any other name is left as it is. */
export function functionName(typed: string): string {
  const lower = typed.toLowerCase();
  const name = lower === 'ln' ? 'log' : lower === 'arctan' ? 'atan' : lower;
  return isFunctionName(name) ? name : typed;
}
