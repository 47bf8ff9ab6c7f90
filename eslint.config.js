import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerRule } from './scripts/layers.js';

const PARSER = ['expression', 'functions', 'input-error', 'limits', 'parser', 'rational', 'tokens'].map(
  (file) => `algebra/${file}`,
);

/** Imports run one way. */
const LAYERS = {
  algebra: { packages: false },
  input: { uses: PARSER },
  derive: { uses: ['algebra', 'input'] },
  verify: { uses: ['algebra'], types: ['derive'] },
  check: { uses: ['algebra', 'input', 'derive', 'verify'] },
  print: { uses: ['algebra', 'input', 'derive/electric', 'check/numeric'], types: ['derive', 'check', 'verify'] },
  codegen: { uses: ['algebra', 'derive', 'evaluate/kernel', 'evaluate/special-functions'] },
  evaluate: { uses: PARSER },
  formats: { uses: [...PARSER, 'input/entry', 'evaluate'] },
  library: {
    uses: ['algebra', 'input', 'derive', 'verify', 'check', 'print', 'codegen', 'evaluate', 'formats', '../generated'],
  },
  index: { uses: ['algebra/input-error', 'library', 'evaluate', 'formats'] },
  browser: { uses: ['algebra/input-error', 'library', 'evaluate', 'formats'] },
  cli: { uses: ['algebra/input-error', 'input/files', 'formats', 'library', 'index'] },
};

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['{lib,scripts}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-invalid-void-type': 'off',
      'max-lines': ['error', 300],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }] } },
  {
    files: ['lib/**/*.{ts,cts}'],
    plugins: { warpline: { rules: { layers: layerRule(LAYERS) } } },
    rules: { 'warpline/layers': 'error' },
  },
);
