/** Finds what the user has changed beyond a task, since a step's words hold only for its own scene. */
import { AXIS_NAMES } from '../../core/machine/machine.ts';
import { DEFAULT_DRIVE } from '../../core/machine/servo.ts';
import { FIRST_SCENE } from '../../state/first-scene.ts';
import type { Scene } from '../../state/scene.ts';
import type { Step, StepScene } from './lesson.ts';
import { answered } from './step-scene.ts';

export const PROGRAM = 'the program';

const NAMES = {
  codes: PROGRAM,
  points: PROGRAM,
  readOptions: 'how the program is read',
  isolated: 'the lines shown',
  machine: 'the machine',
  tolerance: 'the tolerance',
  angularTolerance: 'the tool direction’s tolerance',
  cornerTolerances: 'a corner’s own tolerance',
  feedOverride: 'the feed override',
  contenders: 'the contenders',
} as const;

/** A setting that is typed back in inches comes this close. */
const ROUNDING = 1e-3;

/** What decides the plan. `codes` is the program without its coordinates, which a drag leaves alone. */
function inputsOf(given: Scene | StepScene): Record<keyof typeof NAMES, unknown> {
  const scene = { ...FIRST_SCENE, ...given };
  const points = scene.text.replace(/\(.*?\)|;.*|\s/g, '').toUpperCase();
  const { readOptions, isolated, tolerance, angularTolerance, cornerTolerances } = scene;
  const drives = AXIS_NAMES.map((axis) => [axis, scene.machine.servo?.[axis] ?? DEFAULT_DRIVE]);
  return {
    ...{ points, readOptions, isolated, tolerance, angularTolerance, cornerTolerances },
    codes: points.replace(/[XYZ][-+.\d]+/g, ''),
    machine: { ...scene.machine, name: null, servo: Object.fromEntries(drives) },
    feedOverride: scene.feedOverride,
    contenders: scene.contenders.map(({ blend, feedrate, interpolator, cornerOptions }) => {
      return { blend, feedrate, interpolator, cornerOptions };
    }),
  };
}

const isBranch = (value: unknown) => typeof value === 'object' && value !== null;

/** The paths, such as "machine.axes.X.jerk", of the values that differ. */
function differences(a: unknown, b: unknown, path: readonly string[] = []): string[] {
  if (isBranch(a) || isBranch(b)) {
    const [x, y] = [a ?? {}, b ?? {}] as Record<string, unknown>[];
    return Object.keys({ ...x, ...y }).flatMap((key) =>
      differences(x[key], y[key], [...path, key]),
    );
  }
  const isSame =
    typeof a === 'number' && typeof b === 'number'
      ? Math.abs(a - b) <= ROUNDING * Math.abs(a)
      : (a ?? null) === (b ?? null);
  return isSame ? [] : [path.join('.')];
}

/** Such as "the tolerance", or null if only the task's own controls were touched. */
export function strayChange(step: Step, scene: Scene): string | null {
  const start = inputsOf(step.scene);
  const free = [...differences(start, inputsOf(answered(step))), ...(step.free ?? [])];
  const stray = differences(start, inputsOf(scene)).find(
    (path) => !free.some((allowed) => `${path}.`.startsWith(`${allowed}.`)),
  );
  return stray ? NAMES[stray.split('.')[0] as keyof typeof NAMES] : null;
}
