import { describe, expect, it } from 'vitest';
import { contenderOf, planOf, type Run } from '../../../testing/run.ts';
import { addScaled, distance, dot, subtract } from '../../math/vector.ts';
import type { Handle } from '../../method/method.ts';
import { findMethod } from '../../pipeline/registry.ts';
import { blendTask, explainJunction } from '../../pipeline/section-plan.ts';

const LINES = 'G1 X10 F600\nX12 Y9 Z3\nX30';
const FLAT_ARC = 'G1 X10 F600\nG3 X0 Y10 I-10\nG1 Y30';
const TANGENT_ARC = 'G1 X20 F600\nG3 X20 Y20 J10\nG1 Y30';
const UPRIGHT_ARC = 'G1 X10 F600\nG19 G3 Y10 Z10 K10\nG1 X30';

function handlesOf(text: string, run: Run) {
  const plan = planOf(text, { ...run, feedrate: 'constant' });
  const task = blendTask(
    plan.toolpath.program,
    plan.toolpath.sections[0],
    plan.limits,
    contenderOf(run),
  );
  const marks = explainJunction(task, 0, plan.sections[0].path);
  // They reach the screen from a worker.
  return {
    handles: structuredClone(marks).flatMap((mark) => mark.handles ?? []),
    notes: plan.notes,
  };
}

/** Drags a handle, applies the result as the screen does, and finds the handle again. */
function drag(text: string, run: Run, handle: Handle, place: readonly number[]) {
  const result = findMethod('blend', run.blend!).drag!(handle, place);
  const { handles, notes } = handlesOf(text, {
    ...run,
    cornerOptions: [{ line: 1, options: result.options }],
    cornerTolerances: [{ line: 1, tolerance: result.tolerance }],
  });
  expect(notes.filter(({ line }) => line === 1)).toEqual([]);
  return { ...result, moved: handles.find(({ id }) => id === handle.id)! };
}

const CASES: [string, string, Run['blendOptions']?][] = [
  ['arc', LINES],
  ['arc', FLAT_ARC],
  ['bezier-quadratic', LINES],
  ['conic', LINES],
  ['bezier-transition', LINES],
  ['bezier-transition', UPRIGHT_ARC],
  ['bezier-transition', FLAT_ARC, { degree: 'cubic' }],
  ['quintic-optimal', LINES],
  ['quintic-signed', LINES],
  ['quintic-signed', LINES, { side: 'through' }],
  ['quintic-signed', LINES, { side: 'outside' }],
  ['quintic-bspline', LINES],
  ['ph-quintic', LINES],
  ['biclothoid', LINES],
  ['biclothoid', FLAT_ARC],
  ['biclothoid', TANGENT_ARC],
  ['clothoid-3d', LINES],
  ['clothoid-3d', UPRIGHT_ARC],
];

describe('a dragged handle', () => {
  CASES.forEach(([blend, text, blendOptions]) => {
    it(`follows the pointer on ${blend} ${JSON.stringify(blendOptions ?? {})}, before ${text.split('\n')[1]}`, () => {
      const run = { blend, blendOptions };
      const { handles } = handlesOf(text, run);
      expect(handles.length).toBeGreaterThanOrEqual(2);
      for (const handle of handles) {
        for (const step of [-0.03, 0.03]) {
          const place = addScaled(handle.point, handle.direction, step);
          const { moved, point } = drag(text, run, handle, place);
          expect(distance(moved.point, point)).toBeLessThan(1e-6);
          // On an arc the track bends away from the pointer, so only the miss along it counts.
          expect(Math.abs(dot(subtract(place, moved.point), moved.direction))).toBeLessThan(1e-5);
          expect(distance(moved.point, place)).toBeLessThan(text === LINES ? 1e-7 : 5e-4);
        }
      }
    });
  });

  it.each(CASES.filter(([, text]) => text === LINES))(
    'lands where %s says, however far it goes',
    (blend, text, blendOptions) => {
      const run = { blend, blendOptions };
      for (const handle of handlesOf(text, run).handles) {
        const { moved, point } = drag(
          text,
          run,
          handle,
          addScaled(handle.point, handle.direction, 40),
        );
        expect(distance(moved.point, point)).toBeLessThan(1e-6);
      }
    },
  );

  const run = { blend: 'bezier-quadratic' };
  const RIGHT_ANGLE = 'G1 X10 F600\nY10\nX20';
  const [start] = handlesOf(RIGHT_ANGLE, run).handles;

  it('leaves the tolerance alone while the fillet fits it', () => {
    const { options, tolerance } = drag(RIGHT_ANGLE, run, start, [9.9, 0.5, 0]);
    expect(options.setback).toBeCloseTo(0.1, 9);
    expect(tolerance).toBe(0.1);
  });

  it('raises the tolerance to what the fillet needs', () => {
    // A parabola passes the vertex at setback·sin(turn/2)/2.
    expect(drag(RIGHT_ANGLE, run, start, [7, 0, 0]).tolerance).toBe(1.07);
  });

  it('stops at half a shared move, and short of the vertex', () => {
    expect(drag(RIGHT_ANGLE, run, start, [-50, 0, 0]).moved.point[0]).toBeCloseTo(5, 9);
    expect(drag(RIGHT_ANGLE, run, start, [50, 0, 0]).moved.point[0]).toBeCloseTo(9.999, 9);
  });

  it('changes nothing for a pointer that is nowhere', () => {
    expect(drag(RIGHT_ANGLE, run, start, [NaN, 0, 0])).toMatchObject({
      options: {},
      tolerance: 0.1,
    });
  });

  it('takes a signed midpoint through the vertex and out into a loop', () => {
    const signed = { blend: 'quintic-signed' };
    const midpoint = handlesOf(RIGHT_ANGLE, signed).handles.find((h) => h.option === 'offset')!;
    for (const out of [0, 0.03, 0.2, 1]) {
      const { options, moved } = drag(RIGHT_ANGLE, signed, midpoint, [10 + out, -out, 0]);
      expect(options.offset).toBeCloseTo(-out * Math.SQRT2, 7);
      expect(distance(moved.point, [10 + out, -out, 0])).toBeLessThan(1e-7);
    }
  });

  it('keeps a quintic’s ends still while its ratio changes', () => {
    const quintic = { blend: 'quintic-optimal' };
    const { handles } = handlesOf(RIGHT_ANGLE, quintic);
    const { options } = drag(RIGHT_ANGLE, quintic, handles[3], [10 - handles[0].value / 5, 0, 0]);
    expect(options).toMatchObject({ shape: 'manual', setback: handles[0].value });
    expect(options.ratio).toBeCloseTo(2, 6);
  });
});
