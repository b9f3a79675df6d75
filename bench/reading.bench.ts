/** Reading against the npm package gcode-toolpath, and reading, editing and refusing at scale. */
import Toolpath from 'gcode-toolpath';
import { movePoint } from '../src/core/gcode/edit/index.ts';
import { readProgram } from '../src/core/gcode/read.ts';
import { readingError } from '../src/testing/programs.ts';
import { hasShared, readShared } from '../src/testing/shared.ts';
import { medianMs, report } from './measure.ts';

function raster(moves: number): string {
  const lines = ['G21 G90 F2000'];
  for (let i = 0; i < moves; i++) {
    const [x, y] = [0.15 * (i % 1000), 0.2 * Math.floor(i / 1000)];
    lines.push(
      `G1 X${x.toFixed(4)} Y${y.toFixed(4)} Z${(Math.sin(x / 7) * Math.cos(y / 5) - 2).toFixed(4)}`,
    );
  }
  return lines.join('\n');
}

const [name, text] = hasShared()
  ? ['big-relief.nc', readShared('gcode/big-relief.nc')]
  : ['a raster of 100,000 moves', raster(1e5)];
const ours = medianMs(() => readProgram(text));
const theirs = medianMs(
  () => new Toolpath({ addLine() {}, addArcCurve() {} }).loadFromStringSync(text),
  3,
);
report({ name: `read ${name}`, value: ours, unit: 'ms' });
report({
  name: 'the same, quicker than gcode-toolpath by',
  value: theirs / ours,
  unit: '×',
  atLeast: 5,
});

const huge = raster(1e6);
report({
  name: 'read a million moves',
  value: medianMs(() => readProgram(huge), 3),
  unit: 'ms',
  atMost: 1000,
});
const program = readProgram(huge);
report({
  name: 'move one of their points',
  value: medianMs(() => movePoint(huge, program, 900_000, [1, 2, 3]), 51),
  unit: 'ms',
});

const endless = '#1=0\no1 while [#1 GE 0]\n#1=[#1+1]\nG1 X[SIN[#1]] F100\no1 endwhile';
report({
  name: 'refuse an endless loop that keeps moving',
  value: medianMs(() => readingError(endless), 1),
  unit: 'ms',
  atMost: 2000,
});
