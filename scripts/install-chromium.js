// Makes sure that the browser tests have a Chromium: one that is there, Playwright's, or Debian's.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.js';

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;

if (!findChromium()) {
  console.log("No Chromium found. Trying Playwright's download.");
  run('npx playwright install --no-shell chromium');
}

if (!findChromium() && process.platform === 'linux') {
  console.log("Trying Debian's package.");
  const apt = `${process.getuid() === 0 ? '' : 'sudo '}apt-get`;
  if (run(`${apt} update`)) run(`${apt} install --yes --no-install-recommends chromium`);
}

if (!findChromium()) {
  console.error('Could not install Chromium. Install it and put it on PATH, or set CHROMIUM_PATH.');
  process.exit(1);
}
