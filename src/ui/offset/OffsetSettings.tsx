import { type OffsetOptions, SIDES, TOOL_RADIUS } from '../../core/gcode/options.ts';
import { INCH } from '../../core/math/units.ts';
import { useResults } from '../../state/results.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Select } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { Section } from '../settings/Section.tsx';
import { unitOf, useUnits } from '../units.ts';
import styles from './Offset.module.css';

const AS_WRITTEN = 'written';
const CHOICES = [
  { value: AS_WRITTEN, label: 'As G41 and G42 say' },
  ...Object.entries(SIDES).map(([value, label]) => ({ value, label })),
];

function setOffset(patch: OffsetOptions): void {
  const options = Object.entries({ ...useScene.getState().readOptions, ...patch });
  changeScene({
    readOptions: Object.fromEntries(options.filter(([, value]) => value !== undefined)),
  });
}

export function OffsetSettings() {
  const { toolRadius, side } = useScene((scene) => scene.readOptions);
  const unit = unitOf('length', useUnits());
  function turn(isOn: boolean) {
    if (!isOn) return setOffset({ toolRadius: undefined, side: undefined });
    const compensates = useResults.getState().reading?.program.compensation.length;
    setOffset({
      toolRadius: unit.scale === 1 ? 3 : INCH / 8,
      side: compensates ? undefined : 'outside',
    });
  }
  return (
    <Section
      title="Tool offset"
      help="Runs the tool’s centre a radius away from the programmed contour."
      aside={
        <div className={styles.switch}>
          <Switch
            label="Offset by the tool’s radius"
            checked={toolRadius !== undefined}
            onChange={turn}
          />
        </div>
      }
    >
      {toolRadius !== undefined && (
        <>
          <Row
            name="Radius"
            help="How far the tool’s centre keeps from the contour. It stands for every D number."
          >
            <NumberField
              label="Tool radius"
              value={toolRadius}
              unit={unit}
              {...TOOL_RADIUS}
              onChange={(typed) => setOffset({ toolRadius: typed })}
            />
          </Row>
          <Row
            name="Side"
            help="Left and right are as seen along the cut. A chosen side offsets every contour."
          >
            <Select
              label="Tool side"
              value={side ?? AS_WRITTEN}
              options={CHOICES}
              onChange={(chosen) =>
                setOffset({
                  side: chosen === AS_WRITTEN ? undefined : (chosen as keyof typeof SIDES),
                })
              }
            />
          </Row>
        </>
      )}
    </Section>
  );
}
