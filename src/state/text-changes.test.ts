import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyChanges } from '../core/gcode/edit/text-change.ts';
import { diffText, mapLines } from './text-changes.ts';

const seeded = { seed: 7, numRuns: 500 };

describe('diffText', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 60 });

  it('turns one text into the other, from the start of a line', () => {
    fc.assert(
      fc.property(text, text, text, text, (head, a, b, tail) => {
        const [before, after] = [head + a + tail, head + b + tail];
        const change = diffText(before, after);
        expect(applyChanges(before, [change])).toBe(after);
        expect(change.from === 0 || before[change.from - 1] === '\n').toBe(true);
      }),
      seeded,
    );
  });

  it('finds one changed line in a long text', () => {
    const half = 'G1 X1\n'.repeat(50_000);
    expect(diffText(`${half}Y2 Z3\n${half}`, `${half}Y44 Z3\n${half}`)).toEqual({
      from: 300_000,
      to: 300_002,
      insert: 'Y44',
    });
  });
});

describe('mapLines', () => {
  const text = 'aa\nbb\ncc\ndd';
  const lines = (from, to, insert) =>
    [1, 2, 3, 4]
      .map(mapLines(text, [{ from, to, insert }]))
      .map((m) => (m.removed ? null : m.line));

  it.each([
    ['a word is rewritten', 3, 5, 'xyz', [1, 2, 3, 4]],
    ['a line is put before the second', 3, 3, 'new\n', [1, 3, 4, 5]],
    ['a line is put after the second', 5, 5, '\nnew', [1, 2, 4, 5]],
    ['the second is cut with its line end', 3, 6, '', [1, null, 2, 3]],
    ['the second is cut with the line end before it', 2, 5, '', [1, null, 2, 3]],
    ['the last is cut', 8, 11, '', [1, 2, 3, null]],
    ['everything is cut', 0, 11, '', [null, null, null, null]],
  ])('follows the lines when %s', (_, from, to, insert, expected) => {
    expect(lines(from, to, insert)).toEqual(expected);
  });

  it('finds every surviving line after any mix of insertions and deletions', () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom('keep', 'cut', 'precede'), { maxLength: 10 }),
        (fates) => {
          const before = fates.map((_, i) => `L${i}\n`).join('');
          const changes = fates.flatMap((fate, i) => {
            if (fate === 'keep') return [];
            return {
              from: 3 * i,
              to: 3 * i + (fate === 'cut' ? 3 : 0),
              insert: fate === 'cut' ? '' : 'new\n',
            };
          });
          const after = applyChanges(before, changes).split('\n');
          fates.forEach((_, i) => {
            const { line, removed } = mapLines(before, changes)(i + 1);
            expect(removed ? 0 : line).toBe(after.indexOf(`L${i}`) + 1);
          });
        },
      ),
      seeded,
    );
  });
});
