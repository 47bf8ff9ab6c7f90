import { InputError } from '../input/input-error.js';
import { kernels } from '../../generated/kernels/index.js';
import { COMMITTED, type Depth, type Kernel, type KernelSource } from '../kernel/kernel.js';

/** The kernel in `generated/`, if there is one and it is deep enough. */
export function committedKernel(geometry: string, depth: Depth): Promise<Kernel> | undefined {
  const name = geometry.trim().toLowerCase();
  const isCovered = Object.hasOwn(kernels, name) && depth.line <= COMMITTED.line && depth.shapes <= COMMITTED.shapes;
  return isCovered ? kernels[name as keyof typeof kernels]().then(({ kernel }) => kernel) : undefined;
}

export const committedOnly: KernelSource = async (geometry, depth) => {
  const kernel = await committedKernel(geometry, depth);
  if (kernel) return kernel;
  throw new InputError(
    `this build holds the built-in geometries through order ${COMMITTED.line}, and their fields through order ` +
      `${COMMITTED.shapes}; anything else is derived on demand, which needs Node`,
  );
};
