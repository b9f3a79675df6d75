import { expect, it } from 'vitest';
import { byLine, textsOfLines } from './violations.ts';

it('lists a line once, with the worst of its passes for each limit', () => {
  const broken = (line, kind, axis, value) => ({ line, kind, axis, value, limit: 1 });
  const [early, worse, other, first] = [
    broken(12, 'jerk', 'X', 2),
    broken(12, 'jerk', 'X', 3),
    broken(12, 'jerk', 'Y', 2),
    broken(9, 'feed', null, 2),
  ];
  expect(byLine([early, other, first, worse, early])).toEqual([
    [9, [first]],
    [12, [worse, other]],
  ]);
});

it('finds the text of lines, and none past the end', () => {
  expect(textsOfLines('a\n\nc\nd', [1, 2, 4, 7])).toEqual(['a', '', 'd', '']);
});
