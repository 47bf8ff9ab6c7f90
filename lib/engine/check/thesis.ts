import { readFileSync } from 'node:fs';
import { packagePath } from '../../input/files.js';
import { parseClaims, type Claims } from './claims-file.js';

const PARTS = ['chapter-3', 'chapter-4', 'chapter-5', 'chapter-6', 'appendix-a', 'appendix-b', 'appendix-c'];

/** The ledger in `rules/thesis`, in the thesis's order. */
export const thesisLedger = (): Claims[] =>
  PARTS.map((part) => packagePath('rules', 'thesis', `${part}.yaml`)).map((file) =>
    parseClaims(readFileSync(file, 'utf8'), file),
  );
