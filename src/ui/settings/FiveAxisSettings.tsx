/** The settings that only a program with a moving table has. */
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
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
