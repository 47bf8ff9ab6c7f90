import { closeSync, fstatSync, openSync, readSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError, STANDARD_STREAM, within } from './input-error.js';
import { LIMITS, withinLimit } from './limits.js';

/** Loads a package on first use, to keep it out of the start-up time of commands that do without it. */
export const load = createRequire(import.meta.url);

/** A file that ships with the package, wherever the package is installed or bundled. */
export const packagePath = (...parts: string[]): string =>
  join(dirname(load.resolve('warpline/package.json')), ...parts);

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
  ERR_INVALID_ARG_VALUE: 'this is no name for a file',
};

/** A failure of the file system, in the user's terms. */
export function fileError(error: unknown, file: string, doing: 'read' | 'write'): InputError {
  const { code = 'an unknown fault' } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${doing} the file: ${CAUSES[code] ?? code}`, { file });
}

/** The real path of each file of the user's that was read, so that no output replaces one. */
export const filesRead = new Set<string>();

const CHUNK_BYTES = 1 << 16;
/** How long to wait for a pipe that has nothing yet, in milliseconds. */
const PAUSE = 10;

/** A pipe that another program has made non-blocking fails with EAGAIN where it would wait. */
function readChunk(handle: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(handle, chunk));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return chunk.subarray(0, 0);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE);
    }
  }
}

/** Reads no further than the limit, since a pipe does not tell its size. */
function readToEnd(handle: number, most: number): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= most;) {
    const chunk = readChunk(handle);
    if (chunk.length === 0) break;
    chunks.push(chunk);
    total += chunk.length;
  }
  return Buffer.concat(chunks);
}

/** Kept, since a stream can be read only once and a command may ask for its input again. */
let standardInput: Buffer | undefined;

function readBytes(file: string, most: number): Buffer {
  try {
    if (file === STANDARD_STREAM) return (standardInput ??= readToEnd(0, most));
    const handle = openSync(file, 'r');
    try {
      if (fstatSync(handle).isFile()) filesRead.add(realpathSync(file));
      return readToEnd(handle, most);
    } finally {
      closeSync(handle);
    }
  } catch (error) {
    throw fileError(error, file, 'read');
  }
}

export interface Text {
  readonly text: string;
  /** Set if the encoding had to be guessed. */
  readonly warnings: readonly string[];
}

/** Text in UTF-16 or UTF-32 has a zero byte among this many. */
const HEAD_BYTES = 400;

export function decode(bytes: Buffer, file?: string): Text {
  const convert = (encoding: string): string =>
    (load('iconv-lite') as typeof import('iconv-lite')).decode(bytes, encoding);
  const head = bytes.subarray(0, HEAD_BYTES);
  if (head.includes(0)) {
    // Both detect the byte order, with or without a mark.
    const text = convert(head.includes(Buffer.alloc(3)) ? 'utf-32' : 'utf-16');
    if (!/[\n:,;]/.test(text) || text.includes('\0')) throw new InputError('this is not a text file', { file });
    return { text, warnings: [] };
  }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    const warning = `${file && file !== STANDARD_STREAM ? file : 'the input'} is not Unicode, so it was read as Windows-1252; save it as UTF-8 if a letter looks wrong`;
    return { text: convert('windows-1252'), warnings: [warning] };
  }
}

/** The file `-` is standard input. */
export function readFile(file: string, limit: 'fileBytes' | 'yamlBytes'): Buffer {
  const bytes = readBytes(file, LIMITS[limit]);
  within({ file }, () => withinLimit(limit, bytes.length, 'the file has too many bytes'));
  return bytes;
}

export const readText = (file: string, limit: 'fileBytes' | 'yamlBytes' = 'yamlBytes'): Text =>
  decode(readFile(file, limit), file);
