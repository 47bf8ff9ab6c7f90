/** A kernel is derived on demand deep inside a sweep, so its progress is published and not passed down. */
import { channel } from 'node:diagnostics_channel';

/** Carries `[order, last]` as each order is finished, and then `undefined`. */
export const kernelProgress = channel('warpline:kernel');
