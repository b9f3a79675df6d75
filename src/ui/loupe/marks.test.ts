import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../viewport/space/camera.ts';
import { fitSchematics, placeLabels } from './marks.ts';

const lens = {
  right: [1, 0, 0],
  up: [0, 1, 0],
  towardsViewer: [0, 0, 1],
  target: [0, 0, 0],
  scale: 10,
  width: 300,
  height: 200,
};

test('a diagram grows about the vertex until it nears the edge, and places stay', () => {
  const marks = [
    {
      kind: 'arrow',
      label: 'In',
      schematic: true,
      points: [
        [0, 0, 0],
        [2, 1, 0],
      ],
    },
    { kind: 'point', label: 'Joint', points: [[1, 1, 0]] },
  ];
  const [arrow, joint] = fitSchematics(lens, [0, 0, 0], marks);
  expect(project(lens, arrow.points[1])).toEqual([280, 35]);
  expect(joint).toBe(marks[1]);
});

test('labels stay in the picture and off each other', () => {
  const place = fc.tuple(fc.integer({ min: -14, max: 14 }), fc.integer({ min: -9, max: 9 }));
  const property = fc.property(fc.array(place, { minLength: 1, maxLength: 8 }), (places) => {
    const marks = places.map((at) => ({
      kind: 'point',
      label: 'Critical point',
      points: [[...at, 0]],
    }));
    const labels = placeLabels(lens, marks, 11, [], () => []);
    expect(labels.length).toBeGreaterThanOrEqual(Math.min(3, marks.length));
    labels.forEach(({ centre: [x, y], half: [w, h] }, i) => {
      expect(Math.min(x - w, y - h, 300 - x - w, 200 - y - h)).toBeGreaterThan(-1e-9);
      for (const { centre } of labels.slice(0, i))
        expect(Math.abs(centre[0] - x) >= 2 * w || Math.abs(centre[1] - y) >= 2 * h).toBe(true);
    });
  });
  fc.assert(property, { seed: 5 });
});
