/** Runs every `*.bench.ts` here, or those named: `npm run bench -- drag planner`. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const known = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;

const unknown = wanted.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${known.join(', ')}.`);
  process.exit(2);
}

const loader = new URL('strip-types.js', import.meta.url).href;
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of wanted) {
  console.log(`\n${name}`);
  // A process each, so that one's heap and compiled code do not colour the next.
  const file = fileURLToPath(new URL(`${name}.bench.ts`, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--import', loader, file], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
