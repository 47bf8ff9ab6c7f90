import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeFiles } from '../lib/cli/output.js';
import { packagePath } from '../lib/input/files.js';
import { generatedFiles } from './generated-files.js';

const files = [...(await generatedFiles())].map(([path, text]) => [packagePath('generated', path), text] as const);
for (const [file] of files) mkdirSync(dirname(file), { recursive: true });
writeFiles(files);
for (const entry of readdirSync(packagePath('generated'), { recursive: true, withFileTypes: true })) {
  const path = join(entry.parentPath, entry.name);
  if (entry.isFile() && !files.some(([kept]) => kept === path)) rmSync(path);
}
console.log(`Wrote ${files.length} files in generated/.`);
