import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { contentSecurity } from './scripts/site/content-security.ts';
import { formulaFonts } from './scripts/site/formula-fonts.ts';
import { linesOnlyThree } from './scripts/site/lines-only-three.ts';
import { methodsOnDemand } from './scripts/site/methods-on-demand.ts';
import { sharedWorkers } from './scripts/site/shared-workers.ts';

const sharedTests = 'src/**/*.shared.test.ts';

const offline = () =>
  VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ['**/*.{html,js,css,svg,woff2}'],
      inlineWorkboxRuntime: true,
      clientsClaim: true,
      // Other pages may live beneath the site's folder.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
  });

export default defineConfig({
  base: './',
  plugins: [
    react(),
    sharedWorkers(),
    linesOnlyThree(),
    methodsOnDemand(),
    formulaFonts(),
    contentSecurity(),
    offline(),
  ],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/site',
    // Preloading needs a document, and the workers load chunks too.
    modulePreload: false,
    // The first screen's size has a test of its own.
    chunkSizeWarningLimit: 700,
  },
  test: {
    testTimeout: 120_000,
    // Importing and warming the core anew for every file would take longer than the tests.
    isolate: false,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['src/**/*.test.ts'], exclude: [sharedTests] },
      },
      // These read other people's programs from ../shared, which is not part of the project.
      { extends: true, test: { name: 'shared', include: [sharedTests] } },
    ],
  },
});
