import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// The folders of packages/proxy/src, top to bottom. Imports point down; neighbours may share only types.
const layers = [
  ['cli'],
  ['demo', 'library'],
  ['server'],
  ['inbound', 'outbound', 'reverse-proxy', 'tunnel', 'admin'],
  ['routing', 'delivery', 'providers', 'history', 'telemetry', 'tracing'],
  ['learning', 'hooks'],
  ['store', 'upstream'],
  ['model'],
  ['redis', 'http'],
  ['concurrency', 'encryption'],
  ['config', 'errors'],
];

const inFolders = (folders) => `^(\\.\\./)+(${folders.join('|')})/`;

const layerRules = layers.flatMap((layer, depth) =>
  layer.map((folder) => {
    const above = layers.slice(0, depth).flat();
    const beside = layer.filter((other) => other !== folder);
    const patterns = [
      { regex: inFolders(above), message: `${folder} may import only from the layers below it.` },
      { regex: inFolders(beside), allowTypeImports: true, message: 'Have server pass this in as a dependency.' },
    ];
    return {
      files: [`packages/proxy/src/${folder}/**`],
      rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/src/**/*.{ts,tsx}', 'chaos/*.ts', 'bench/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked, importX.flatConfigs.typescript],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    settings: { 'import-x/resolver-next': [createTypeScriptImportResolver()] },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    // The config's types are inferred from its schema, so an annotation there would declare each key twice.
    files: ['packages/proxy/src/config/schema/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  { files: ['packages/console/src/**'], languageOptions: { globals: globals.browser } },
  layerRules,
  {
    files: ['**/test/**'],
    languageOptions: { globals: globals.mocha },
    // Chai states some expectations as properties.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
