/** Results that were computed independently of the project. */
import { readdirSync, readFileSync } from 'node:fs';
import { parseLine, sweep } from '../../lib/index.ts';
import { apart, below } from './expect.js';

const folder = new URL('../reference/', import.meta.url);

export const reference = (path) => JSON.parse(readFileSync(new URL(`${path}.json`, folder), 'utf8'));
export const casesIn = (kind) => readdirSync(new URL(kind, folder)).map((file) => file.replace('.json', ''));

export const lineOf = (keys, table) =>
  parseLine(JSON.stringify({ unit: 'mm', ...keys }), { readTable: () => ({ text: table }) });

const errorsOf = (result, wanted) =>
  wanted.s11.map((_, i) =>
    Math.max(...['s11', 's21', 's22'].filter((key) => wanted[key]).map((key) => apart(wanted[key][i], result[key][i]))),
  );

export const worstOf = (result, wanted) => Math.max(...errorsOf(result, wanted));

/** No error is over three times the stated one. Where the reference can tell, the stated one is at most 30 times too high. */
export function isHonest(result, wanted, what = '') {
  const [errors, unsure] = [errorsOf(result, wanted), wanted.error_estimate + 1e-8];
  errors.forEach((error, i) => below(error, 3 * result.error_estimate[i] + unsure, `${what}, true error`));
  below(Math.max(...result.error_estimate), 30 * (Math.max(...errors) + unsure), `${what}, stated error`);
}

/** A sweep of a full-wave case, and its true error. */
export async function against(path, options = {}, line = undefined) {
  const wanted = reference(path);
  const result = await sweep(line ?? (await lineOf(wanted.line)), { frequencies: wanted.frequencies_hz, ...options });
  return { wanted, result, error: worstOf(result, wanted) };
}
