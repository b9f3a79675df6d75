import { basename, dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';

const WORKER_URL = /new URL\('(\.[^']+\.worker)\.ts', import\.meta\.url\)/g;

/**
 * Vite bundles each worker on its own, so the core would be downloaded three times. This makes the
 * workers entries of the page's build, and they all import the same chunks.
 */
export function sharedWorkers(): Plugin {
  return {
    name: 'shared-workers',
    apply: 'build',
    enforce: 'pre',
    transform: {
      filter: { code: '.worker.ts' },
      handler(code, importer) {
        return code.replace(WORKER_URL, (_, path: string) => {
          const id = resolve(dirname(importer), `${path}.ts`);
          const chunk = this.emitFile({ type: 'chunk', id, name: basename(path) });
          return `import.meta.ROLLUP_FILE_URL_${chunk}`;
        });
      },
    },
  };
}
