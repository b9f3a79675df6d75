import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { auditPlan } from '../../core/pipeline/plan.ts';
import { planOf } from '../../testing/run.ts';
import { sharedPath } from '../../testing/shared.ts';
import { surveyDeviation } from './deviation-survey.ts';

it.each(['linuxcnc-3d-chips.ngc', 'vectric-grbl.gcode'])(
  'finds the audit’s deviation in %s, on a line that moves',
  async (name) => {
    const plan = planOf(readFileSync(sharedPath(`gcode/${name}`), 'utf8'), { blend: 'arc' });
    const { deviation, toolToPath } = auditPlan(plan);
    const { ranking, drawing } = await surveyDeviation(plan, deviation);
    const heads = ['fromVertex', 'fromLines'].map((by) => ranking[by][0][by].distance);
    expect(Math.abs(Math.max(...heads) - deviation)).toBeLessThan(1e-5);
    expect(drawing.distance.reduce((a, b) => Math.max(a, b))).toBeCloseTo(toolToPath, 6);
    expect(drawing.count).toBeLessThan(plan.setpointCount / 4);

    const { line, points, axes } = plan.toolpath.program;
    for (const place of ranking.fromVertex) {
      const end = (line.indexOf(place.line) + 1) * axes.length;
      place.fromVertex.programmed.forEach((x, a) => expect(x).toBeCloseTo(points[end + a], 2));
    }
  },
);
