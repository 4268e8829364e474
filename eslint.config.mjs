import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Each layer may import only those after it. */
const LAYERS = ['hosts', 'operations', 'store', 'jobs', 'formats', 'planning', 'astro']
const PURE_LAYERS = ['planning', 'astro']
const UNTYPED = [
  '**/*.test.ts',
  'test/**',
  'e2e/**',
  'bench/**',
  '**/*.{mjs,cjs}',
  '*.config.{ts,mts}',
]

const ban = (regex, message, more = {}) => ({ regex, message, ...more })
const imports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })
const noElectron = ban('^electron$', 'Only index.ts and the desktop host import Electron.')
const noRenderer = ban('/(renderer|preload)/', 'Processes share only src/shared.')
const noIntegrator = ban(
  '/propagation/(Arc|(Stormer|Ks)Integrator|stormerWeights|stepSize)$',
  'Ask a Propagator; only its own folder names the integrator.',
)
const noMain = ban('/main/|^node:', 'This code also runs without Node; go through the API.')

const layerRules = LAYERS.map((layer, depth) => {
  const above = ['index', ...LAYERS.slice(0, depth)].join('|')
  const upward = ban(`^(\\.\\./)+(${above})(/|$)`, 'Imports point down the layers.')
  const impure = ban(
    '^(?!\\.|astronomia/|(astronomy-engine|satellite.js|ml-matrix)$)|/installation$|^(\\.\\./)+(log|clock)$',
    'This layer is pure: no files, clock or packages but those of astronomy and algebra.',
  )
  const isPure = PURE_LAYERS.includes(layer)
  return {
    files: [`src/main/${layer}/**`],
    ignores: ['**/*.test.ts', 'src/main/hosts/desktop/**'],
    rules: {
      ...imports(upward, noRenderer, noIntegrator, isPure ? impure : noElectron),
      ...(isPure && {
        'no-restricted-globals': ['error', 'process', 'performance', 'fetch', 'setTimeout'],
        'no-restricted-syntax': [
          'error',
          "MemberExpression[object.name='Date'][property.name='now']",
          "MemberExpression[object.name='Math'][property.name='random']",
          "NewExpression[callee.name='Date'][arguments.length=0]",
        ],
      }),
    },
  }
})

export default defineConfig(
  { ignores: ['out', 'dist', '.cache', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strictTypeChecked,
  vue.configs['flat/recommended'],
  vue.configs['no-layout-rules'],
  {
    languageOptions: {
      parserOptions: {
        projectService: true,
        parser: typescript.parser,
        extraFileExtensions: ['.vue'],
      },
    },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      'vue/no-v-html': 'error',
      'vue/no-undef-components': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Electron and Cesium declare classes that serve as interfaces.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  {
    ignores: [
      'src/main/clock.ts',
      'src/renderer/src/core/clock.ts',
      'e2e/screenshots.ts',
      'bench/**',
    ],
    rules: {
      'no-restricted-properties': [
        'error',
        {
          object: 'Date',
          property: 'now',
          message: 'Ask the clock module, which obeys TRELLIS_NOW.',
        },
      ],
    },
  },
  ...layerRules,
  { files: ['src/shared/**'], rules: imports(noElectron, noMain, noRenderer) },
  {
    files: ['src/renderer/**'],
    ignores: ['**/*.test.ts'],
    rules: imports(
      noElectron,
      noMain,
      ban('/shared/(api|scenario|fields)$', 'Schemas stay in the main process.', {
        allowTypeImports: true,
      }),
    ),
  },
  {
    files: UNTYPED,
    extends: [typescript.configs.disableTypeChecked],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-undef': 'error',
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
)
