/** The page lists every method, but downloads only those that it runs, and prose only when it is read. */
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { register } from 'tsx/esm/api';
import { type ESTree, parseAst, type Plugin, Visitor } from 'vite';

const METHOD_IMPORT = /import \{([\w\s,]+)\} from '(\.\.\/(?:blend|feedrate)\/[^']+)';/g;

const DESCRIPTOR_PROSE = ['summary', 'weakness', 'source', 'appliesTo', 'departures', 'leavesOut'];
const PROSE = [...DESCRIPTOR_PROSE, 'help'];

const NOT_LOADED = `function notLoaded() { throw new Error('The method has not been loaded.'); }`;

/** Descriptors' data as source text. JSON alone would lose an infinite bound. */
const dataOf = (data: object, without: readonly string[] = []) =>
  JSON.stringify(data, (key, value) => {
    if (typeof value === 'string' && without.includes(key)) return undefined;
    return typeof value === 'number' && !Number.isFinite(value) ? `<${value}>` : value;
  }).replace(/"<(-?Infinity)>"/g, '$1');

const standInsOf = (method: object) =>
  Object.entries(method)
    .flatMap(([key, value]) => (typeof value === 'function' ? `${key}: notLoaded,` : []))
    .join(' ');

/** The properties of a descriptor, or of an option's spec, that are prose. */
function proseIn({ properties }: ESTree.ObjectExpression): ESTree.ObjectProperty[] {
  const named = (names: readonly string[]) =>
    properties.filter(
      (each): each is ESTree.ObjectProperty =>
        each.type === 'Property' &&
        !each.shorthand &&
        each.key.type === 'Identifier' &&
        names.includes(each.key.name),
    );
  return named(named(['weakness']).length > 0 ? DESCRIPTOR_PROSE : ['help']);
}

/** Every other character keeps its place, so source maps hold. */
function withoutProse(code: string): string {
  new Visitor({
    ObjectExpression(object) {
      for (const { start, end } of proseIn(object).map(({ value }) => value)) {
        const blank = code.slice(start + 2, end).replace(/[^\n]/g, ' ');
        code = `${code.slice(0, start)}''${blank}${code.slice(end)}`;
      }
    },
  }).visit(parseAst(code, { lang: 'ts' }));
  return code;
}

export function methodsOnDemand(): Plugin[] {
  let loader: ReturnType<typeof register> & { import(url: string, from: string): Promise<unknown> };
  const evaluate = (path: string) =>
    loader.import(pathToFileURL(path).href, import.meta.url) as Promise<Record<string, object>>;
  const common = { apply: 'build', enforce: 'pre' } as const;
  return [
    {
      ...common,
      // A blend or planner starts as its descriptor's data and a `load` that fetches its functions.
      name: 'methods-on-demand',
      buildStart: () => void (loader = register({ namespace: 'methods' })),
      buildEnd: () => loader.unregister(),
      transform: {
        filter: { id: /pipeline[\\/]registry\.ts$/ },
        async handler(code, registry) {
          for (const [statement, names, path] of code.matchAll(METHOD_IMPORT)) {
            const module = await evaluate(resolve(dirname(registry), path));
            const stubs = names.match(/\w+/g)!.map(
              (name) => `const ${name} = {
                ...${dataOf(module[name], PROSE)},
                ${standInsOf(module[name])}
                load: () => import('${path}').then((m) => void Object.assign(${name}, m.${name})),
              };`,
            );
            code = code.replace(statement, () => stubs.join('\n'));
          }
          return `${code}\n${NOT_LOADED}`;
        },
      },
    },
    {
      ...common,
      name: 'methods-without-prose',
      transform: {
        filter: { id: /core[\\/](blend|feedrate|interpolate)[\\/]/, code: /\b(weakness|help):/ },
        handler: (code) => ({ code: withoutProse(code), map: null }),
      },
    },
    {
      ...common,
      name: 'catalogue-as-data',
      transform: {
        filter: { id: /pipeline[\\/]catalogue\.ts$/ },
        async handler(code, path) {
          const data = dataOf((await evaluate(path)).CATALOGUE);
          return code.replace('= METHODS;', () => `= ${data};`);
        },
      },
    },
  ];
}
