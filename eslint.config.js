import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'
import { oneWayImports } from './build/import-rules.js'

const PRODUCT = ['{shared,renderer,electron}/**/*.{ts,vue}']
const SOURCE = [...PRODUCT, 'build/**/*.ts']

const IN_EVERY_HOST = ['TextDecoder', 'TextEncoder', 'WebAssembly']
const HOST_GLOBALS = Object.keys({ ...globals.browser, ...globals.node }).filter(
  (name) => !IN_EVERY_HOST.includes(name) && !(name in globals.builtin),
)

export default defineConfig(
  globalIgnores(['out/', 'release/', 'test-results/']),
  js.configs.recommended,
  ts.configs.strict,
  {
    files: SOURCE,
    extends: [ts.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname, extraFileExtensions: ['.vue'] },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['**/*.vue'],
    extends: [vue.configs['flat/recommended-error']],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: {
      // Prettier owns the layout, and the type check finds undefined names.
      ...vue.configs['no-layout-rules'].rules,
      'no-undef': 'off',
      'vue/block-lang': ['error', { script: { lang: 'ts' } }],
      'vue/require-default-prop': 'off',
    },
  },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: PRODUCT,
    plugins: { sinew: { rules: { 'one-way-imports': oneWayImports } } },
    rules: { 'sinew/one-way-imports': 'error' },
  },
  {
    files: ['shared/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...HOST_GLOBALS.map((name) => ({ name, message: 'The engine runs without Node and without the DOM.' })),
      ],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
)
