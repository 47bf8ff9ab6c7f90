/** The one way in to `derive`, for the command and the library: a series, or the coupled form. */
import type { FORMS } from './choices.js';
import type { CoupledEquations, CoupledOptions } from './coupled.js';
import { deriveEquations, type DeriveOptions, type Equations } from './derive.js';

export interface AnyFormOptions extends Omit<DeriveOptions & Pick<CoupledOptions, 'amplitudes'>, 'form'> {
  readonly form?: (typeof FORMS)[number];
}

/** A number of amplitudes, with no form named, asks for the coupled form. */
export async function equationsOf(geometry: string, options: AnyFormOptions): Promise<Equations | CoupledEquations> {
  const { amplitudes, form = amplitudes === undefined ? 'hierarchy' : 'coupled' } = options;
  if (form === 'coupled') return (await import('./coupled.js')).coupledEquations(geometry, options);
  const equations = await deriveEquations(geometry, { ...options, form });
  const ignored = amplitudes === undefined ? [] : [`ignored the amplitudes: the ${form} form has only one`];
  return { ...equations, warnings: [...equations.warnings, ...ignored] };
}
