import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The core's folders in pipeline order. Each may import only those before it. */
const coreOrder = [
  'math',
  'geometry',
  'machine',
  'gcode',
  'offset',
  'toolpath',
  'method',
  'blend',
  'feedrate',
  'interpolate',
  'audit',
  'pipeline',
  'analysis',
  'export',
  'papers',
];

const folders = (names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point one way: see docs/architecture.md.',
});
const packages = { regex: '^[^.]', message: 'The core is plain TypeScript, with no dependencies.' };

const layer = (folder, patterns, rules = {}) => ({
  files: [`src/${folder}/**`],
  ignores: ['**/*.test.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns }], ...rules },
});

const outsideCore = ['ui', 'state', 'worker', 'cli', 'testing'];

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['*.js', 'scripts/**', 'bench/*.js'], languageOptions: { globals: globals.node } },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  layer('core', [folders(outsideCore), packages], {
    'no-restricted-globals': ['error', 'window', 'document', 'self', 'process', 'Buffer'],
  }),
  coreOrder.map((name, i) =>
    layer(`core/${name}`, [folders([...coreOrder.slice(i + 1), ...outsideCore]), packages]),
  ),
  layer('worker', [folders(['ui', 'state', 'cli', 'testing'])]),
  layer('state', [folders(['ui', 'cli', 'testing'])]),
  layer('ui', [folders(['cli', 'testing'])]),
  layer('cli', [folders(['ui', 'state', 'worker', 'testing'])]),
);
