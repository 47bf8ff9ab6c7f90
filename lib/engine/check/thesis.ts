import { readFileSync } from 'node:fs';
import { packagePath } from '../../input/files.js';
import { parseClaims, type Claim } from './claims-file.js';

const PARTS = ['appendix-a', 'chapter-3', 'chapter-4', 'chapter-5', 'chapter-6', 'appendix-b', 'appendix-c'];

/** The ledger in `rules/thesis`, part by part. */
export const thesisLedger = (): { title?: string; claims: Claim[] }[] =>
  PARTS.map((part) => packagePath('rules', 'thesis', `${part}.yaml`)).map((file) =>
    parseClaims(readFileSync(file, 'utf8'), file),
  );
