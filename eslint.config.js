import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PARSER = ['expression', 'functions', 'input-error', 'limits', 'parser', 'rational', 'tokens'].map(
  (file) => `algebra/${file}.js`,
);

/** Imports run one way. For each folder of `lib`: what else of ours it may use, and what it may take only types from. */
const LAYERS = {
  algebra: [[]],
  input: [PARSER],
  derive: [['algebra/', 'input/']],
  verify: [['algebra/'], ['derive/']],
  check: [['algebra/', 'input/', 'derive/', 'verify/']],
  print: [
    ['algebra/', 'input/files.js', 'derive/electric.js', 'check/numeric.js'],
    ['derive/', 'check/', 'verify/'],
  ],
  codegen: [['algebra/', 'derive/', 'evaluate/kernel.js', 'evaluate/special-functions.js']],
  evaluate: [PARSER],
  formats: [[...PARSER, 'input/entry.js', 'evaluate/']],
  library: [
    [
      'algebra/',
      'input/',
      'derive/',
      'verify/',
      'check/',
      'print/',
      'codegen/',
      'evaluate/',
      'formats/',
      '../generated/',
    ],
  ],
  cli: [['algebra/input-error.js', 'input/files.js', 'formats/', 'library/', 'index.js']],
};

const outside = (allowed) => `^\\.\\.\\/(?!${[...allowed, '$'].join('|').replace(/[./]/g, '\\$&')})`;

const layers = Object.entries(LAYERS).map(([folder, [values, types = []]]) => {
  const message = `lib/${folder} may not import this; see docs/architecture.md.`;
  const patterns = [
    { regex: outside([...values, ...types]), message },
    { regex: outside(values), allowTypeImports: true, message },
    ...(folder === 'algebra' ? [{ regex: '^[^.]', message: 'The core uses no package.' }] : []),
  ];
  return {
    files: [`lib/${folder}/*.ts`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${outside(values)}/]`, message }],
    },
  };
});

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
  layers,
);
