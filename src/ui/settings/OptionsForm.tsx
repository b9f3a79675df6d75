import { Fragment, lazy, Suspense } from 'react';
import type { Stage } from '../../core/method/method.ts';
import type {
  OptionSpec,
  OptionSpecs,
  OptionValue,
  OptionValues,
} from '../../core/method/options.ts';
import { beginGesture, endGesture } from '../../state/scene.ts';
import { LogSlider } from '../controls/LogSlider.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Row } from '../controls/Row.tsx';
import { Select } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { unitOfOption, useUnits } from '../units.ts';

/** Help is not worth the whole form, so a failure to load it stays in the tooltip. */
const OptionHelp = lazy(() =>
  import('../methods/OptionHelp.tsx').then(
    ({ OptionHelp }) => ({ default: OptionHelp }),
    () => ({ default: () => 'The help could not be loaded.' }),
  ),
);

interface OptionsFormProps {
  method: { readonly stage: Stage; readonly id: string; readonly options: OptionSpecs };
  /** What applies where `values` says nothing, before the defaults do. */
  inherited?: OptionValues;
  values?: OptionValues;
  /** Given only the values that differ from what would apply anyway. */
  onChange(values: OptionValues): void;
}

/** A form for any method's options, derived from their specs. */
export function OptionsForm({ method, inherited = {}, values = {}, onChange }: OptionsFormProps) {
  return Object.entries(method.options).map(([name, spec]) => {
    const usual = name in inherited ? inherited[name] : spec.default;
    function change(value: OptionValue) {
      const others = Object.fromEntries(Object.entries(values).filter(([key]) => key !== name));
      onChange(value === usual ? others : { ...others, [name]: value });
    }
    const value = name in values ? values[name] : usual;
    const help = (
      <Suspense fallback="…">
        <OptionHelp stage={method.stage} id={method.id} name={name} />
      </Suspense>
    );
    return (
      <Fragment key={name}>
        <Row name={spec.label} help={help}>
          <OptionField spec={spec} value={value} onChange={change} />
        </Row>
        {spec.type === 'number' && spec.sweep && typeof value === 'number' && (
          <LogSlider
            label={`Sweep ${spec.label}`}
            value={value}
            range={spec.sweep}
            onStart={beginGesture}
            onEnd={endGesture}
            onChange={(swept) => change(spec.integer ? Math.round(swept) : swept)}
          />
        )}
      </Fragment>
    );
  });
}

interface OptionFieldProps {
  spec: OptionSpec;
  value: OptionValue;
  onChange(value: OptionValue): void;
}

function OptionField({ spec, value, onChange }: OptionFieldProps) {
  const units = useUnits();
  if (spec.type === 'switch')
    return <Switch label={spec.label} checked={value === true} onChange={onChange} />;
  if (spec.type === 'choice') {
    const options = Object.entries(spec.choices).map(([value, label]) => ({ value, label }));
    return (
      <Select label={spec.label} value={String(value)} options={options} onChange={onChange} />
    );
  }
  return (
    <NumberField
      label={spec.label}
      value={value as number | null}
      unit={spec.unit && unitOfOption(spec.unit, units)}
      min={spec.min}
      max={spec.max}
      integer={spec.integer}
      empty={spec.default === null ? 'auto' : undefined}
      onChange={onChange}
      onClear={() => onChange(null)}
    />
  );
}
