import type { Kinematics } from '../../core/machine/kinematics.ts';
import { MACHINE_RANGES } from '../../core/machine/validate.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { unitOf, useUnits } from '../units.ts';
import { MACHINE_HELP } from './machine-help.ts';
import styles from './Settings.module.css';

/** Where a tilting table's axes lie. */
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
        field(`Pivot ${'XYZ'[a]}`, MACHINE_HELP.pivot, value, (typed) => {
          const [x, y, z] = kinematics.pivot.with(a, typed);
          return { pivot: [x, y, z] };
        }),
      )}
      {field('A axis offset', MACHINE_HELP.offset, kinematics.tiltOffset, (tiltOffset) => ({
        tiltOffset,
      }))}
    </div>
  );
}
