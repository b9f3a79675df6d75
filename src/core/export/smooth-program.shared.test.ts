import { expect, test } from 'vitest';
import { distanceBetween } from '../../testing/path-distance.ts';
import { contenderOf } from '../../testing/run.ts';
import { readShared } from '../../testing/shared.ts';
import { DEFAULT_MACHINE } from '../machine/presets.ts';
import { smoothProgram } from './smooth-program.ts';

const TOLERANCE = 0.05;

/** The other reader has no expressions. Those here are a number times a scale of 1, or a feed. */
const plain = (text) =>
  text
    .replace(/^#.*/gm, '')
    .replace(/\[#<\w+>\*([^\]]+)\]/g, '$1')
    .replace(/#<\w+>/g, '1');

const stillLines = (text) =>
  text
    .split(/\r?\n/)
    .filter((line) => line.trim() && !/[XYZ][-\d.[]/.test(line.replace(/\(.*/, '')));

test.each([
  'linuxcnc-3d-chips.ngc',
  'vectric-grbl.gcode',
  'fusion-fanuc-parallel.nc',
  'pcb2gcode-back.ngc',
  'sheetcam-plasma.ngc',
  'inkscape-puzzle.gcode',
])(
  '%s, smoothed, is within tolerance and keeps its other lines',
  (name) => {
    const source = readShared(`gcode/${name}`);
    const setup = { machine: DEFAULT_MACHINE, tolerance: TOLERANCE, overrideTolerance: true };
    const { text, deviation } = smoothProgram({
      text: source,
      name,
      setup,
      contender: contenderOf({ blend: 'tube' }),
    });

    const measured = distanceBetween(plain(source), plain(text), TOLERANCE);
    expect(measured).toBeLessThanOrEqual(TOLERANCE);
    expect(measured).toBeGreaterThan(TOLERANCE / 2);
    expect(Math.abs(measured - deviation)).toBeLessThan(0.05 * TOLERANCE);

    const kept = stillLines(text);
    let at = 0;
    for (const line of stillLines(source))
      expect((at = kept.indexOf(line, at) + 1), line).toBeGreaterThan(0);
  },
  120_000,
);
