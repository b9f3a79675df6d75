import { expect, it } from 'vitest';
import { readProgram } from '../../../core/gcode/read.ts';
import { projectionOf, STANDARD_VIEWS } from '../space/camera.ts';
import { buildChain } from '../space/chain.ts';
import { programLinks } from '../space/program-links.ts';
import { layOutHandles, placeOf } from './handle-layout.ts';

const view = projectionOf(
  { ...STANDARD_VIEWS.top, scale: 10, target: [0, 0, 0] },
  { width: 8000, height: 400 },
);

function placesOf(text, foci = []) {
  const program = readProgram(text);
  const chain = buildChain(programLinks(program, program.kind));
  return layOutHandles({ program, chain, range: [0, program.moveCount] }, view, foci).map(placeOf);
}

it('gives a small part a handle at every point and in the middle of every arc', () => {
  expect(placesOf('G1 X10 F100\nG3 X10 Y10 R5\nG1 X0')).toEqual([0, 1, 1.5, 2, 3]);
});

it.each([1, 2, 3])(
  'puts the bulge of an arc of %i turns between its ends, on its side',
  (turns) => {
    const program = readProgram(`G2 X10 Z-3 I5 P${turns} F100`);
    const chain = buildChain(programLinks(program, program.kind));
    const handles = layOutHandles({ program, chain, range: [0, 1] }, view, []);
    // X5 Y5, at ten pixels to the millimetre from the middle of the view.
    expect(handles[1].pixel).toEqual([expect.closeTo(4050), expect.closeTo(150)]);
  },
);

it('shows the end of a closed path and not its start, and the selected one of two that coincide', () => {
  expect(placesOf('G1 X10 F100\nZ-1\nX0 Y0')).toEqual([1, 3]);
  expect(placesOf('G1 X10 F100\nZ-1\nX0 Y0', [2])).toEqual([2, 3]);
});

it('gives a large part handles only near its foci', () => {
  const text = `G91 G1 F100\n${'X2\n'.repeat(190)}`;
  expect(placesOf(text)).toEqual([]);
  expect(placesOf(text, [100])).toEqual(Array.from({ length: 21 }, (_, i) => 90 + i));
});
