import {
  AXIS_NAMES,
  type AxisLimits,
  type AxisName,
  type Machine,
} from '../../core/machine/machine.ts';
import { axisScale, MACHINE_RANGES } from '../../core/machine/validate.ts';
import { useResults } from '../../state/results.ts';
import { isEmbedded } from '../../state/route.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { KeepMachine } from '../machines/KeepMachine.tsx';
import { unitOf, useUnits } from '../units.ts';
import { MACHINE_HELP } from './machine-help.ts';
import styles from './Settings.module.css';
import { TableOffsets } from './TableOffsets.tsx';

const COLUMNS = [
  { limit: 'velocity', heading: 'Velocity', quantity: 'feed' },
  { limit: 'acceleration', heading: 'Acceleration', quantity: 'acceleration' },
  { limit: 'jerk', heading: 'Jerk', quantity: 'jerk' },
] as const;
const LINEAR_AXES = AXIS_NAMES.slice(0, 3);

export function MachineLimits() {
  const machine = useScene((scene) => scene.machine);
  const axes = useResults((results) => results.reading?.program.axes) ?? LINEAR_AXES;
  const units = useUnits();
  const change = (patch: Partial<Machine>) => changeScene({ machine: { ...machine, ...patch } });
  const changeAxis = (axis: AxisName, limit: keyof AxisLimits, value: number | null) =>
    change({ axes: { ...machine.axes, [axis]: { ...machine.axes[axis], [limit]: value } } });
  return (
    <>
      <table className={styles.limits}>
        <thead>
          <tr>
            <td />
            {COLUMNS.map(({ limit, heading }) => (
              <th key={limit} scope="col">
                {heading}
                <small>{MACHINE_HELP[limit]}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {axes.map((axis) => (
            <tr key={axis}>
              <th scope="row">{axis}</th>
              {COLUMNS.map(({ limit, quantity }) => (
                <td key={limit}>
                  <NumberField
                    label={`${axis} ${limit}`}
                    value={machine.axes[axis][limit]}
                    unit={unitOf(quantity, units, axis)}
                    min={MACHINE_RANGES[limit].min * axisScale(axis)}
                    max={MACHINE_RANGES[limit].max * axisScale(axis)}
                    empty={limit === 'jerk' ? 'none' : undefined}
                    onChange={(value) => changeAxis(axis, limit, value)}
                    onClear={() => changeAxis(axis, limit, null)}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div className={styles.pair}>
        <Row name="Servo period" help={MACHINE_HELP.period}>
          <NumberField
            label="Servo period"
            value={machine.period}
            unit={unitOf('period', units)}
            {...MACHINE_RANGES.period}
            onChange={(period) => change({ period })}
          />
        </Row>
        <Row name="Chord error" help={MACHINE_HELP.chordError}>
          <NumberField
            label="Chord error"
            value={machine.chordError}
            unit={unitOf('length', units)}
            {...MACHINE_RANGES.chordError}
            empty="none"
            onChange={(chordError) => change({ chordError })}
            onClear={() => change({ chordError: null })}
          />
        </Row>
      </div>
      <TableOffsets />
      <p className={styles.note}>Empty a jerk or the chord error for no limit.</p>
      {!isEmbedded && <KeepMachine />}
    </>
  );
}
