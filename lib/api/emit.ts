import { within } from '../input/input-error.js';
import { emit } from '../engine/codegen/emit.js';
import { oneOf, TARGETS } from './choices.js';
import { derivationFor, type DeriveOptions } from './derive.js';

export interface EmitOptions extends Pick<DeriveOptions, 'order' | 'set' | 'onOrder'> {
  readonly target: (typeof TARGETS)[number];
  /** `mean` if absent, which is the gauge of the telegrapher form. */
  readonly gauge?: DeriveOptions['gauge'];
  /** Adds a program that computes the S-parameters of a taper. */
  readonly example?: boolean;
  /** What the names of the functions start with. */
  readonly name?: string;
}

const quoted = (word: string): string => (/^[\w./=-]+$/.test(word) ? word : `"${word}"`);

export function emitKernel(geometry: string, options: EmitOptions): string {
  const { example, name, set = [] } = options;
  const target = oneOf('target', options.target, TARGETS);
  const derivation = derivationFor(geometry, { ...options, gauge: options.gauge ?? 'mean' });
  const words = [
    ...[
      'warpline',
      'emit',
      geometry,
      '--order',
      String(derivation.order),
      '--gauge',
      derivation.gauge,
      '--target',
      target,
    ],
    ...[set].flat().flatMap((setting) => ['--set', setting]),
    ...(name ? ['--name', name] : []),
    ...(example ? ['--example'] : []),
  ];
  return within({ file: derivation.geometry.file }, () =>
    emit(derivation, { target, example, name, command: words.map(quoted).join(' ') }),
  );
}
