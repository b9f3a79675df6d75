import { describe, expect, it } from 'vitest';
import { readProgram } from '../gcode/read.ts';
import { offsetProgram } from '../offset/offset-program.ts';
import { planProgram } from '../pipeline/plan.ts';
import { junctionsOnLine } from '../toolpath/toolpath.ts';
import { agrees } from './agreement.ts';
import { PAPERS } from './index.ts';

describe.each(PAPERS.map((paper) => [paper.title, paper] as const))('%s', (_, paper) => {
  it('names each figure and example once', () => {
    const names = [...paper.figures.map((f) => f.label), ...paper.examples.map((e) => e.title)];
    expect(new Set(names).size).toBe(names.length);
    expect(paper.examples).not.toHaveLength(0);
  });

  for (const figure of paper.figures) {
    it(`gives ${figure.label}`, () => {
      const expected = figure.recomputed ?? figure.printed ?? NaN;
      const value = figure.measure();
      expect(agrees(figure, value), `${value} against ${expected}`).toBe(true);
    });
  }

  for (const example of paper.examples) {
    it(`plans ${example.title}`, () => {
      const options = { start: example.start, ...example.offset };
      const program = offsetProgram(readProgram(example.gcode, options), options);
      for (const contender of example.contenders) {
        const { duration, toolpath } = planProgram(program, example, contender);
        expect(duration).toBeGreaterThan(0);
        expect(duration).toBeLessThan(Infinity);
        const line = example.cornerLine;
        if (line === undefined) continue;
        expect(toolpath.sections.flatMap((s) => junctionsOnLine(program, s, line))).not.toEqual([]);
      }
    });
  }
});
