import { kernels, offers as listed } from '../../generated/kernels/index.js';
import { InputError } from '../input/input-error.js';
import type { Offer } from '../kernel/fit.js';
import { committedDepth, type Depth, type Kernel, type KernelSource } from '../kernel/kernel.js';

export const offers: ReadonlyMap<string, Offer> = new Map<string, Offer>(listed);

/** The kernel in `generated/`, if there is one and it is deep enough. */
export function committedKernel(geometry: string, wanted: (usual: Depth) => Depth): Promise<Kernel> | undefined {
  const name = geometry.trim().toLowerCase();
  const held = committedDepth(offers.get(name));
  const { line, shapes } = wanted(held);
  const isCovered = Object.hasOwn(kernels, name) && line <= held.line && shapes <= held.shapes;
  return isCovered ? kernels[name as keyof typeof kernels]().then(({ kernel }) => kernel) : undefined;
}

export const committedOnly: KernelSource = {
  offers,
  async load(geometry, wanted = (usual) => usual, makeup) {
    const kernel = !makeup && (await committedKernel(geometry, wanted));
    if (kernel) return kernel;
    throw new InputError(
      'this build holds no kernel of that order for such a line, and deriving one needs Node. ' +
        'Ask for a lower order, or for none',
    );
  },
};
