import { fileURLToPath } from 'node:url';
import { decode } from '../input/files.js';
import { readLineFile } from './line-files.js';
import type { Platform } from './line-library.js';
import { kernelsFor } from './lines.js';
import { refuse } from './readers.js';

/** A path, or a `file:` URL. */
export function pathOf(value: unknown): string {
  if (!(value instanceof URL)) return typeof value === 'string' ? value : refuse('a path', value);
  try {
    return fileURLToPath(value);
  } catch {
    return refuse('the URL of a local file', value.href);
  }
}

export const NODE: Platform = {
  open: (path, source) => readLineFile(pathOf(path), source),
  decode: (bytes, file) => decode(Buffer.from(bytes), file),
  kernelsFor,
};
