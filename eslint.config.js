import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}', 'e2e/**', 'lib/testing/**'];
const database = { regex: '^(@prisma/|better-sqlite3)', message: 'Only lib/store touches the database.' };
const browser = { regex: '^(react|next)(/|-dom|$)|^@/(app|components)/', message: 'lib knows nothing of pages.' };
const downstream = {
  regex: '^(@/lib|\\.\\.)/(store|ingest|network|analysis|server|cli|simulate|fetch)/',
  message: 'Data goes one way: formats, store, network, analysis, figure.',
};
const serverSide = {
  regex: '^@/lib/(?!common/|numeric/(days|running-mean)$)',
  allowTypeImports: true,
  message: 'Components take only types from the server side.',
};
const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores: [...tests, ...ignores],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['.next*', 'dist', 'data', 'lib/store/generated', 'next-env.d.ts', 'test-results']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['{app,components}/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(['lib/**'], [database, browser], ['lib/store/**', 'lib/server/http-server.ts']),
  forbid(['lib/{common,numeric,atmosphere,formats}/**'], [database, browser, downstream]),
  forbid(['components/**'], [database, serverSide]),
  forbid(['app/**'], [database]),
);
