import { useMemo } from 'react';
import { useResults } from '../../state/results.ts';
import { beginGesture, changeScene, endGesture, useScene } from '../../state/scene.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Slider } from '../controls/Slider.tsx';
import { Switch } from '../controls/Switch.tsx';
import { formatPlain, formatSetting, unitOf, useUnits } from '../units.ts';
import { AngularTolerance } from './FiveAxisSettings.tsx';
import { Section } from './Section.tsx';
import styles from './Settings.module.css';
import { nearestStop, programmedTolerance, TOLERANCE_RANGE, toleranceStops } from './tolerance.ts';

export function ToleranceSettings() {
  const tolerance = useScene((scene) => scene.tolerance);
  const units = useUnits();
  const unit = unitOf('length', units);
  const stops = toleranceStops(units.length);
  return (
    <Section
      title="Tolerance"
      aside={
        <NumberField
          label="Tolerance"
          value={tolerance}
          unit={unit}
          {...TOLERANCE_RANGE}
          onChange={(value) => changeScene({ tolerance: value })}
        />
      }
    >
      <Slider
        label="Tolerance"
        value={nearestStop(stops, tolerance * unit.scale)}
        valueText={formatSetting(tolerance, unit)}
        min={0}
        max={stops.length - 1}
        step={1}
        onStart={beginGesture}
        onEnd={endGesture}
        onChange={(stop) => changeScene({ tolerance: stops[stop] / unit.scale }, 'tolerance')}
      />
      <ProgrammedTolerance />
      <AngularTolerance />
    </Section>
  );
}

/** Says whose tolerance is in force: the control's, or the program's own. */
function ProgrammedTolerance() {
  const program = useResults((results) => results.reading?.program);
  const isOverridden = useScene((scene) => scene.overrideTolerance);
  const unit = unitOf('length', useUnits());
  const own = useMemo(() => program && programmedTolerance(program), [program]);
  if (!own) return <p className={styles.note}>How far the tool may leave the path.</p>;

  const from = own.least < own.most ? `${formatPlain(own.least * unit.scale, 4)} to ` : '';
  const state = isOverridden
    ? 'Overridden'
    : own.everywhere
      ? 'In force instead'
      : 'In force where it is set';
  return (
    <>
      <p className={isOverridden ? styles.note : styles.caution}>
        {state}: the program's G64 P of {from}
        {formatSetting(own.most, unit)}.
      </p>
      <Row
        name="Override G64 P"
        help="Use this tolerance everywhere, whatever the program asks for."
      >
        <Switch
          label="Override G64 P"
          checked={isOverridden}
          onChange={(overrideTolerance) => changeScene({ overrideTolerance })}
        />
      </Row>
    </>
  );
}
