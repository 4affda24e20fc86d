import { defineConfig } from 'vite';

export default defineConfig({
  base: '/console/',
  build: {
    // The first versions with light-dark() and CSS nesting.
    target: ['chrome123', 'firefox120', 'safari17.5'],
    // The Content-Security-Policy allows no data: URLs.
    assetsInlineLimit: 0,
    modulePreload: false,
  },
});
