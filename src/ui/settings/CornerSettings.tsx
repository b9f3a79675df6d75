import { RotateCcw } from 'lucide-react';
import { resetCorner, setCornerOptions, setCornerTolerance } from '../../state/contenders.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { select, useView } from '../../state/view.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Swatch } from '../controls/Swatch.tsx';
import { methodOf } from '../names.ts';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { OptionsForm } from './OptionsForm.tsx';
import { Section } from './Section.tsx';
import styles from './Settings.module.css';
import { TOLERANCE_RANGE } from './tolerance.ts';

/** The selected corner's own tolerance and blend options. */
export function CornerSettings() {
  const line = useResults((results) => results.corner?.line);
  const stops = useResults((results) => results.corner?.stops);
  const cornerTolerances = useScene((scene) => scene.cornerTolerances);
  const contenders = useScene((scene) => scene.contenders);
  const altered = new Set(
    [...cornerTolerances, ...contenders.flatMap((c) => c.cornerOptions ?? [])].map((c) => c.line),
  );
  const others = [...altered].filter((other) => other !== line).sort((a, b) => a - b);
  return (
    <Section
      title={line === undefined ? 'Corner' : `Corner at line ${line}`}
      aside={
        line !== undefined &&
        altered.has(line) && (
          <Button icon={RotateCcw} onClick={() => resetCorner(line)}>
            Reset
          </Button>
        )
      }
    >
      {line === undefined ? (
        <p className={styles.note}>Select a corner to give it its own tolerance and options.</p>
      ) : stops ? (
        <p className={styles.note}>The program stops the machine here, so nothing is rounded.</p>
      ) : (
        <CornerForm key={line} line={line} />
      )}
      {others.length > 0 && (
        <p className={styles.note}>
          With settings of their own:
          {others.map((other) => (
            <button
              key={other}
              type="button"
              className={styles.link}
              onClick={() => select({ line: other })}
            >
              line {other}
            </button>
          ))}
        </p>
      )}
    </Section>
  );
}

function CornerForm({ line }: { line: number }) {
  const own = useScene((scene) => scene.cornerTolerances.find((corner) => corner.line === line));
  const inForce = useResults((results) => results.corner?.tolerance ?? 0);
  const focused = useView((view) => view.focused);
  const contender = useScene((scene) => scene.contenders.find(({ key }) => key === focused));
  const unit = unitOf('length', useUnits());
  const blend = contender && methodOf(contender, 'blend');
  return (
    <>
      <Row
        name="Own tolerance"
        help="For this corner alone, in every contender. Empty follows the rest of the program."
      >
        <NumberField
          label="Corner tolerance"
          value={own?.tolerance ?? null}
          unit={unit}
          {...TOLERANCE_RANGE}
          empty={own ? '' : formatSetting(inForce, unit)}
          onChange={(value) => setCornerTolerance(line, value)}
          onClear={() => setCornerTolerance(line, null)}
        />
      </Row>
      {blend && Object.keys(blend.options).length > 0 && (
        <>
          <h3 className={styles.subheading}>
            <Swatch slot={contender.slot} />
            {blend.name} at this corner
          </h3>
          <OptionsForm
            method={blend}
            inherited={contender.blend.options}
            values={contender.cornerOptions?.find((corner) => corner.line === line)?.options}
            onChange={(options) => setCornerOptions(contender.key, line, options)}
          />
        </>
      )}
    </>
  );
}
