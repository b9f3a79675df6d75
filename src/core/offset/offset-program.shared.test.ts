import { describe, expect, it } from 'vitest';
import { distanceTo, tracesOf } from '../../testing/random-contour.ts';
import { planOf } from '../../testing/run.ts';
import { hasShared, readShared } from '../../testing/shared.ts';
import { measureProgram } from '../gcode/measure.ts';
import { MoveKind, programPoint } from '../gcode/program.ts';
import { readProgram } from '../gcode/read.ts';
import { distance } from '../math/vector.ts';
import { auditPlan } from '../pipeline/plan.ts';
import { offsetProgram } from './offset-program.ts';

function compensated(name, options) {
  const written = readProgram(readShared(`gcode/${name}`), options);
  const centre = offsetProgram(written, options);
  return { written, centre, added: centre.warnings.filter((w) => !written.warnings.includes(w)) };
}

describe.runIf(hasShared())('real programs with G41 and G42', () => {
  it.each([
    ['siemens-840d-contour.mpf', { toolRadius: 3 }],
    ['fusion-haas-bracket.nc', { toolRadius: 1 }],
    ['mastercam-haas-vf10.nc', { toolRadius: 0.1, units: 'inch' }],
  ])('follows every wall of %s at the radius, with no warning', (name, options) => {
    const { written, centre, added } = compensated(name, options);
    expect(added).toEqual([]);
    const { shift, sourceMove } = centre.toolOffset!;
    const beside = [...shift.keys()].filter((move) => shift[move] !== 0);
    expect(beside.length).toBeGreaterThan(15);
    for (const move of beside.filter((_, k) => k % Math.ceil(beside.length / 60) === 0)) {
      const walls = tracesOf(written, (own) => own === sourceMove[move]);
      // An arc that comes from a straight move goes round one of its ends.
      const isRound =
        centre.kind[move] === MoveKind.Arc && written.kind[sourceMove[move]] === MoveKind.Line;
      const toWall = distanceTo(isRound ? [0, 1].map((t) => () => walls[0](t)) : walls, 20);
      const [trace] = tracesOf(centre, (own) => own === move);
      expect(Math.abs(toWall(trace(0.5)) - options.toolRadius)).toBeLessThan(1e-6);
    }
    expect(programPoint(centre, centre.moveCount)).toEqual(
      programPoint(written, written.moveCount),
    );
  });

  it('plans the Sinumerik contour within every limit', () => {
    const { centre } = compensated('siemens-840d-contour.mpf', { toolRadius: 3 });
    expect(auditPlan(planOf(centre, { blend: 'tube', feedrate: 'optimal' })).passed).toBe(true);
  });

  it('compensates LinuxCNC’s example to both sides in G17 and G18', () => {
    const { written, centre, added } = compensated('linuxcnc-comp.ngc', { toolRadius: 2.54 });
    const points = Array.from({ length: centre.moveCount + 1 }, (_, i) => programPoint(centre, i));
    for (const end of [
      [-0.65, 1.75, 0],
      [-0.85, 1.75, 0],
      [-0.65, 0, 1.75],
      [-0.85, 0, 1.75],
    ]) {
      const place = end.map((x) => 25.4 * x);
      expect(Math.min(...points.map((point) => distance(point, place)))).toBeLessThan(1e-9);
    }
    // It goes back across its own contour at the same height.
    expect(added.map(({ message }) => message)).toEqual([
      expect.stringContaining('This lead passes'),
    ]);
    expect(measureProgram(centre).end).toEqual(measureProgram(written).end);
  });
});
