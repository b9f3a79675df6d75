// Installs the package outside the checkout, as a user would, and tries the command and the library.
// With --git it installs from this repository's last commit, and otherwise from `npm pack`.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'cornerlab-'));
const cornerlab = join(project, 'node_modules/.bin/cornerlab');

const run = (command, args, cwd = project) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const write = (name, text) => writeFileSync(join(project, name), text);

function pack() {
  run('npm', ['pack', '--loglevel=error', '--pack-destination', project], root);
  return `./${readdirSync(project).find((name) => name.endsWith('.tgz'))}`;
}

/** 100 mm at 100 mm/s, and 0.1 s more for the two ramps at 1000 mm/s². */
const MOVE = { text: 'G21 G1 X100 F6000', duration: 1.1 };
const assertDuration = (duration) => assert.ok(Math.abs(duration - MOVE.duration) < 1e-3, duration);

function checkPlan() {
  write('move.nc', MOVE.text);
  const flags = ['--velocity', '200', '--acceleration', '1000', '--jerk', 'none', '--json'];
  assertDuration(JSON.parse(run(cornerlab, ['plan', 'move.nc', ...flags])).cycleTimeS);
}

function checkLibrary() {
  write(
    'use.ts',
    `import { DEFAULT_MACHINE, type Plan, planProgram, readProgram } from 'cornerlab';
    const plan: Plan = planProgram(
      readProgram('${MOVE.text}'),
      { machine: DEFAULT_MACHINE, tolerance: 0 },
      { blend: { id: 'none' }, feedrate: { id: 'trapezoid' }, interpolator: { id: 'exact' } },
    );
    // @ts-expect-error: without the types, anything would do here.
    const wrong: string = plan.duration;
    console.log(wrong);`,
  );
  run(join(root, 'node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', 'use.ts']);
  assertDuration(Number(run('node', ['use.js'])));
}

async function checkServer() {
  const server = spawn(cornerlab, ['--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [line] = await once(createInterface(server.stdout), 'line');
    const [url] = /http:\S+/.exec(line);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    const response = await fetch(new URL(script, url));
    assert.match(response.headers.get('content-type'), /javascript/);
  } finally {
    server.kill();
  }
}

try {
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(root)}` : pack();
  write('package.json', '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source]);
  checkPlan();
  checkLibrary();
  await checkServer();
  console.log('The installed package plans, serves, and imports with its types.');
} finally {
  rmSync(project, { recursive: true, force: true });
}
