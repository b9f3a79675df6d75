import { expect, it } from 'vitest';
import { readProgram } from '../../core/gcode/read.ts';
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { auditPlan } from '../../core/pipeline/plan.ts';
import { randomProgram } from '../../testing/random-program.ts';
import { evenMachine, planOf } from '../../testing/run.ts';
import { DeviationDrawer } from './deviation-drawing.ts';
import { surveyDeviation } from './deviation-survey.ts';

async function surveyOf(source, run) {
  const plan = planOf(source, run);
  const report = auditPlan(plan);
  return { report, ...(await surveyDeviation(plan, report.deviation)) };
}

it.each([20, 90, 135])(
  'tells the vertex from the lines at an arc that turns %i°',
  async (degrees) => {
    const [turn, tolerance] = [(degrees * Math.PI) / 180, 0.2];
    const [x, y] = [10 + 10 * Math.cos(turn), 10 * Math.sin(turn)].map((v) => v.toFixed(12));
    const { ranking, drawing, spokes } = await surveyOf(`G1 X10 F60\nX${x} Y${y}`, {
      blend: 'arc',
      tolerance,
    });
    // An arc of radius r is r(1/cos − 1) from the vertex and r(1 − cos) from the lines, of half the turn.
    const fromLines = tolerance * Math.cos(turn / 2);
    const radius = fromLines / (1 - Math.cos(turn / 2));
    expect(ranking.counts).toEqual({ fromVertex: 1, fromLines: 1 });
    const [place] = ranking.fromVertex;
    expect(place).toMatchObject({ line: 1, station: 10, tolerance });
    expect(place.fromVertex.distance).toBeCloseTo(tolerance, 5);
    expect(place.fromVertex.programmed).toEqual([10, 0, 0]);
    // Setpoints are a micrometre apart, so one is within half of that of the arc's middle.
    expect(Math.abs(place.fromLines.distance - fromLines)).toBeLessThan(5e-4);
    expect(Math.max(...drawing.distance)).toBeCloseTo(place.fromLines.distance, 6);

    const bisector = [-Math.sin(turn / 2), Math.cos(turn / 2), 0];
    expect(spokes.count).toBe(1);
    bisector.forEach((along, a) => expect(spokes.offset[a]).toBeCloseTo(tolerance * along, 3));
    const centre = [10 - radius * Math.tan(turn / 2), radius];
    const { count, position, offset, distance } = drawing;
    for (let i = 0; i < count; i++) {
      if (Math.hypot(offset[3 * i], offset[3 * i + 1]) === 0) continue;
      const [px, py] = position.subarray(3 * i);
      expect(Math.hypot(px - centre[0], py - centre[1])).toBeCloseTo(radius, 8);
      const heights = [py, py * Math.cos(turn) - (px - 10) * Math.sin(turn)];
      expect(Math.hypot(offset[3 * i], offset[3 * i + 1])).toBeCloseTo(Math.min(...heights), 6);
      expect(distance[i]).toBeGreaterThan(0);
    }
    expect(count).toBeLessThan(150);
  },
);

it('ranks a long path’s corners, and keeps equal ones in the program’s order', async () => {
  const steps = Array.from({ length: 1000 }, (_, i) => `${i % 2 ? 'Y' : 'X'}${i + 2}`);
  const { ranking } = await surveyOf(`G1 F12000 ${steps.join('\n')}`, {
    machine: evenMachine(200, 1e4),
    blend: 'arc',
    tolerance: 0.05,
    cornerTolerances: [
      { line: 7, tolerance: 0.2 },
      { line: 990, tolerance: 0.3 },
    ],
  });
  expect(ranking.counts.fromVertex).toBe(999);
  for (const list of [ranking.fromVertex, ranking.fromLines]) {
    expect(list).toHaveLength(50);
    expect(list.slice(0, 2).map(({ line }) => line)).toEqual([990, 7]);
  }
  const { ranking: slow } = await surveyOf(`G1 F120 ${steps.slice(0, 5).join('\n')}`, {
    blend: 'arc',
  });
  expect(slow.fromVertex.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
});

it.each([1, 2, 3, 4])('heads its lists with the audit’s own deviation, seed %i', async (seed) => {
  const text = randomProgram(seed, { moves: 12, length: [0.2, 6], splineShare: 0.2 });
  const blend = ['arc', 'biclothoid', 'quintic-optimal', 'none'][seed - 1];
  const { report, ranking } = await surveyOf(text, { blend });
  const heads = ['fromVertex', 'fromLines'].map((by) => ranking[by][0]?.[by].distance ?? 0);
  expect(Math.abs(Math.max(...heads) - report.deviation)).toBeLessThan(1e-5);
});

it('marks the places that the audit fails, and no others', async () => {
  // Planned to 0.4 mm, and held to 0.1 mm at all but the second corner.
  const text = 'G1 X10 F600\nY10\nZ10\nX0';
  const { toolpath } = planOf(text, { cornerTolerances: [{ line: 2, tolerance: 0.5 }] });
  const plan = { ...planOf(text, { blend: 'arc', tolerance: 0.4 }), toolpath };
  const { ranking } = await surveyDeviation(plan, 0.4);
  const over = ranking.fromVertex.filter(({ fromVertex }) => fromVertex.isOver);
  expect(ranking.fromVertex).toHaveLength(3);
  expect(over.map(({ line }) => line).sort()).toEqual([1, 3]);
  expect(over[0].fromVertex.distance).toBeCloseTo(0.4, 4);
});

it('measures the tip on the workpiece where a table moves', async () => {
  const machine = MACHINE_PRESETS['five-axis'];
  const text = 'G21 F600\nM428\nG1 X10 A10 C20\nY10 A20 C40';
  const program = readProgram(text, { kinematics: machine.kinematics });
  const { report, ranking } = await surveyOf(program, { machine, blend: 'tube' });
  const { distance, programmed } = ranking.fromVertex[0].fromVertex;
  expect(distance).toBeGreaterThan(0);
  expect(distance).toBeCloseTo(report.pathToTool, 9);
  [10, 0, 0].forEach((x, a) => expect(programmed[a]).toBeCloseTo(x, 6));
});

it('finds nothing in a program without moves', async () => {
  const { ranking, drawing } = await surveyOf('G4 P0.1', {});
  expect([ranking.counts.fromLines, drawing.count]).toEqual([0, 0]);
});

it('keeps a peak’s colour however coarsely it is drawn', () => {
  const [section] = planOf('G1 X100 F600').toolpath.sections;
  const station = Float64Array.from({ length: 100 }, (_, k) => k);
  const position = new Float64Array(300).map((_, i) => (i % 3 ? 0 : i / 3));
  const drawer = new DeviationDrawer({ sag: 1, offsetSag: 1 }, 0);
  drawer.begin({ station, position, count: 100 }, section);
  drawer.offsetOf(40, [40, 0.25, 0], 0.25);
  drawer.thin();
  const { count, distance } = drawer.finish();
  expect([count, Math.max(...distance)]).toEqual([2, 0.25]);
});
