import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { register } from 'tsx/esm/api';
import type { Plugin } from 'vite';

const METHOD_IMPORT = /import \{([\w\s,]+)\} from '(\.\.\/(?:blend|feedrate)\/[^']+)';/g;

/** A descriptor's data as source text. JSON alone would lose an infinite bound. */
const dataOf = (method: object) =>
  JSON.stringify(method, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? `<${value}>` : value,
  ).replace(/"<(-?Infinity)>"/g, '$1');

const NOT_LOADED = `function notLoaded() { throw new Error('The method has not been loaded.'); }`;

const standInsOf = (method: object) =>
  Object.entries(method)
    .flatMap(([key, value]) => (typeof value === 'function' ? `${key}: notLoaded,` : []))
    .join(' ');

/**
 * In the site's registry, a blend or planner starts as its descriptor's data and a `load` that
 * fetches its functions. So the page lists every method, and downloads only those that it runs.
 */
export function methodsOnDemand(): Plugin {
  return {
    name: 'methods-on-demand',
    apply: 'build',
    enforce: 'pre',
    transform: {
      filter: { id: /pipeline[\\/]registry\.ts$/ },
      async handler(code, registry) {
        const loader = register({ namespace: 'methods' });
        for (const [statement, names, path] of code.matchAll(METHOD_IMPORT)) {
          const url = pathToFileURL(resolve(dirname(registry), path)).href;
          const module = await loader.import(url, import.meta.url);
          const stubs = names.match(/\w+/g)!.map(
            (name) => `const ${name} = {
              ...${dataOf(module[name])},
              ${standInsOf(module[name])}
              load: () => import('${path}').then((m) => void Object.assign(${name}, m.${name})),
            };`,
          );
          code = code.replace(statement, () => stubs.join('\n'));
        }
        await loader.unregister();
        return `${code}\n${NOT_LOADED}`;
      },
    },
  };
}
