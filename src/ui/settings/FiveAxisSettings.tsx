/** The settings that only a program with a moving table has. */
import type { Kinematics } from '../../core/machine/kinematics.ts';
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { MACHINE_RANGES } from '../../core/machine/validate.ts';
import { MAX_ANGULAR_TOLERANCE } from '../../core/toolpath/toolpath.ts';
import { useResults } from '../../state/results.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { unitOf, useUnits } from '../units.ts';
import styles from './Settings.module.css';

export function AngularTolerance() {
  const hasTable = useResults((results) => results.programmed?.table !== undefined);
  const angularTolerance = useScene((scene) => scene.angularTolerance);
  const unit = unitOf('angle', useUnits());
  if (!hasTable) return null;
  return (
    <Row
      name="Tool direction"
      help="How far the tool’s direction may stray from the programmed one. At zero, moves that turn the table stay exact."
    >
      <NumberField
        label="Angular tolerance"
        value={angularTolerance}
        unit={unit}
        min={0}
        max={MAX_ANGULAR_TOLERANCE}
        onChange={(value) => changeScene({ angularTolerance: value })}
      />
    </Row>
  );
}

/** Offered when the program turns A or C and the machine cannot say what that does. */
export function MissingTable() {
  const turns = useResults(({ reading }) =>
    reading?.program.axes.some((axis) => axis === 'A' || axis === 'C'),
  );
  const hasTable = useScene((scene) => scene.machine.kinematics !== undefined);
  if (!turns || hasTable) return null;
  return (
    <>
      <p className={styles.caution}>
        This machine has no tilting table, so the axes are taken as written.
      </p>
      <Button outlined onClick={() => changeScene({ machine: MACHINE_PRESETS['five-axis'] })}>
        Use the five-axis mill
      </Button>
    </>
  );
}

export function TableOffsets() {
  const machine = useScene((scene) => scene.machine);
  const unit = unitOf('length', useUnits());
  const { kinematics } = machine;
  if (!kinematics) return null;
  const field = (
    name: string,
    help: string,
    value: number,
    patch: (value: number) => Partial<Kinematics>,
  ) => (
    <Row key={name} name={name} help={help}>
      <NumberField
        label={name}
        value={value}
        unit={unit}
        {...MACHINE_RANGES.offset}
        onChange={(typed) =>
          changeScene({ machine: { ...machine, kinematics: { ...kinematics, ...patch(typed) } } })
        }
      />
    </Row>
  );
  return (
    <div className={styles.offsets}>
      {kinematics.pivot.map((value, a) =>
        field(
          `Pivot ${'XYZ'[a]}`,
          'The point of the C axis that is level with the A axis, with the table at zero.',
          value,
          (typed) => {
            const [x, y, z] = kinematics.pivot.with(a, typed);
            return { pivot: [x, y, z] };
          },
        ),
      )}
      {field(
        'A axis offset',
        'How far along Y the A axis passes from the pivot.',
        kinematics.tiltOffset,
        (tiltOffset) => ({ tiltOffset }),
      )}
    </div>
  );
}
