import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

const sharedTests = 'src/**/*.shared.test.ts';

export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  // three alone is larger than the default, and is loaded on demand.
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1100 },
  test: {
    testTimeout: 120_000,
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
