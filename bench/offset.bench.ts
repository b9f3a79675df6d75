/** Offsetting a gear-like outline, at two sizes with the same teeth. */
import { readProgram } from '../src/core/gcode/read.ts';
import { offsetProgram } from '../src/core/offset/offset-program.ts';
import { medianMs, report } from './measure.ts';

function timeOf(moves: number): number {
  const lines = Array.from({ length: moves + 1 }, (_, k) => {
    const angle = (2 * Math.PI * k) / moves;
    const radius = moves / 30 + 2 * Math.sin((angle * moves) / 50);
    const [x, y] = [Math.cos(angle), Math.sin(angle)].map((share) => (share * radius).toFixed(4));
    return `G${k === 0 ? 0 : 1} X${x} Y${y} F3000`;
  });
  const program = readProgram(lines.join('\n'));
  return medianMs(() => offsetProgram(program, { toolRadius: 3, side: 'outside' }), 3);
}

const [small, large] = [5000, 50_000].map(timeOf);
report({ name: 'offset one contour of 50,000 moves', value: large, unit: 'ms' });
report({ name: 'the same, against one of 5,000', value: large / small, unit: '×', atMost: 20 });
