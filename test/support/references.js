/** Results that were computed independently of the project. */
import { readdirSync, readFileSync } from 'node:fs';
import { parseLine, sweep } from '../../lib/index.ts';
import { apart } from './expect.js';

const folder = new URL('../reference/', import.meta.url);

export const reference = (path) => JSON.parse(readFileSync(new URL(`${path}.json`, folder), 'utf8'));
export const casesIn = (kind) => readdirSync(new URL(kind, folder)).map((file) => file.replace('.json', ''));

export const lineOf = (keys, table) =>
  parseLine(JSON.stringify({ unit: 'mm', ...keys }), { readTable: () => ({ text: table }) });

export const worstOf = (result, wanted) =>
  Math.max(...['s11', 's21'].flatMap((key) => wanted[key].map((value, i) => apart(value, result[key][i]))));

/** A sweep of a full-wave case, and its true error. */
export async function against(path, options = {}, line = undefined) {
  const wanted = reference(path);
  const result = await sweep(line ?? (await lineOf(wanted.line)), { frequencies: wanted.frequencies_hz, ...options });
  return { wanted, result, error: worstOf(result, wanted) };
}
