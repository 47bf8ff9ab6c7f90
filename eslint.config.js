import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerRule } from './scripts/layers.js';

const GROUND = ['input', 'kernel'];

/** Imports run one way. The two wings, `engine` and `lines`, never meet: kernels are the only door between them. */
const LAYERS = {
  input: {},
  kernel: { types: ['input'] },
  'engine/algebra': { uses: ['input'], packages: false },
  'engine/algebra/packed': { uses: ['input'], packages: false },
  'engine/derive': { uses: [...GROUND, 'engine/algebra', 'engine/verify/point', 'engine/verify/reals'] },
  'engine/verify': { uses: ['input', 'engine/algebra'], types: ['engine/derive'] },
  'engine/check': { uses: ['input', 'engine/algebra', 'engine/derive', 'engine/verify'] },
  'engine/print': { uses: ['input', 'engine/algebra', 'engine/derive', 'engine/check'], types: ['engine/verify'] },
  'engine/codegen': { uses: [...GROUND, 'engine/algebra', 'engine/derive', 'engine/verify'] },
  'lines/numeric': { uses: GROUND },
  'lines/part': { uses: [...GROUND, 'lines/numeric'] },
  'lines/evaluate': { uses: [...GROUND, 'lines/numeric', 'lines/part'] },
  'lines/analysis': { uses: [...GROUND, 'lines/numeric', 'lines/part', 'lines/evaluate'] },
  'lines/formats': { uses: [...GROUND, 'lines/numeric', 'lines/part'], types: ['lines/evaluate', 'lines/analysis'] },
  'lines/plot': { uses: ['input', 'lines/numeric', 'lines/part', 'lines/formats'], types: ['lines'] },
  api: { uses: [...GROUND, 'engine', 'lines', '../generated'] },
  index: { uses: ['input', 'api', 'lines'] },
  browser: { uses: ['input', 'api', 'lines'] },
  cli: { uses: ['input', 'api', 'index', 'lines/formats'] },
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
  {
    files: ['lib/**/*.ts'],
    plugins: { warpline: { rules: { layers: layerRule(LAYERS) } } },
    rules: { 'warpline/layers': 'error' },
  },
);
