// Installs the locked dependencies unless they are already there, so a fresh clone just runs.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('../', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([folder, locked]) {
  if (folder === '' || locked.optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === locked.version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  execSync('npm ci --include=dev --no-audit --ignore-scripts', { cwd: root, stdio: 'inherit' });
}
