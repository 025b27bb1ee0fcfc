import js from '@eslint/js'
import globals from 'globals'

export default [
  js.configs.recommended,
  { files: ['interop/**', 'crates/accounts/**'], languageOptions: { globals: globals.node } },
  { files: ['crates/web/**'], languageOptions: { globals: globals.browser } },
]
