import { check } from '../../lib/index.ts';
import { fileWith } from './programs.js';

/** The verdicts on claims about `plate`, or about what `keys` say. */
export const checked = (claims, keys = {}) =>
  check(fileWith(JSON.stringify({ geometry: 'plate', ...keys, claims: claims.map((claim) => ({ claim })) })));

export const one = async (claim, keys = {}) =>
  (await check(fileWith(JSON.stringify({ geometry: 'plate', claims: [{ claim, ...keys }] })))).claims[0];
