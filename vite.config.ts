import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

const sharedTests = 'src/**/*.shared.test.ts';

export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/site' },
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
