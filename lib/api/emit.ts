import { InputError, within } from '../input/input-error.js';
import { emit, type Emitted } from '../engine/codegen/emit.js';
import { hasLossyWall } from '../engine/codegen/materials.js';
import { oneOf, TARGETS } from './choices.js';
import { derivationFor, readingWarnings, type DeriveOptions } from './derive.js';

export interface EmitOptions extends Pick<DeriveOptions, 'order' | 'set' | 'onOrder'> {
  readonly target: (typeof TARGETS)[number];
  /** `mean` if absent, which is the gauge of the telegrapher form. */
  readonly gauge?: DeriveOptions['gauge'];
  /** Only `coupled` has an effect, which is a refusal: every kernel holds both forms of the series. */
  readonly form?: string;
  /** Makes `T`, the names in a leak or a material, and the results complex. If absent, only for waves at a lossy wall. */
  readonly complex?: boolean;
  /** Adds a program that computes the S-parameters of a taper. */
  readonly example?: boolean;
  /** What the names of the functions start with. */
  readonly name?: string;
}

const quoted = (word: string): string => (/^[\w./=-]+$/.test(word) ? word : `"${word}"`);

function checkForm(form: string | undefined): string[] {
  if (form?.trim().toLowerCase() === 'coupled') {
    throw new InputError(
      'emit writes kernels of the series only, not of the coupled form. For its matrices use "derive --form coupled", ' +
        'with --format sympy, maxima, mathematica or json',
      { file: '', key: 'form' },
    );
  }
  return form === undefined ? [] : [`the form "${form}" is ignored: a kernel holds both M, K and P, Q`];
}

/** `stem` is the name of the file to be written, with no folder and no extension. */
export function emitKernel(geometry: string, options: EmitOptions, stem?: string): Emitted {
  const { example, name, complex, order, onOrder, gauge = 'mean', set = [] } = options;
  const target = oneOf('target', options.target, TARGETS);
  const ofForm = checkForm(options.form);
  const derivation = derivationFor(geometry, { order, gauge, set, onOrder });
  const { file } = derivation.geometry;
  const words = [
    ...['warpline', 'emit', geometry, '--order', String(derivation.order)],
    ...['--gauge', derivation.gauge, '--target', target],
    ...[set].flat().flatMap((setting) => ['--set', setting]),
    ...(complex === undefined ? [] : [complex ? '--complex' : '--no-complex']),
    ...(name ? ['--name', name] : []),
    ...(example ? ['--example'] : []),
  ];
  const isComplex = complex ?? hasLossyWall(derivation);
  const { source, warnings } = within({ file }, () =>
    emit(derivation, { target, example, isComplex, name, stem, command: words.map(quoted).join(' ') }),
  );
  return { source, warnings: [...ofForm, ...readingWarnings(derivation), ...warnings] };
}
