import js from '@eslint/js';
import globals from 'globals';

// Names and comments come from messages, so nothing may turn a string into markup.
const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'srcdoc', 'write'];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-len': ['error', 130],
      'no-restricted-properties': ['error', ...markup.map((property) => ({ property, message: 'Use h() from core/dom.js.' }))],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
];
