import { READ_SWITCHES, type SwitchName } from '../../core/gcode/options.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Select } from '../controls/Select.tsx';

const AUTOMATIC = 'automatic';

/** One of the reader's switches. `guessed` is what the reader took while the switch is unset. */
export function ReadSwitchField({
  name,
  guessed,
}: {
  name: SwitchName;
  guessed?: string | number;
}) {
  const readOptions = useScene((scene) => scene.readOptions);
  const entry = READ_SWITCHES[name];
  const value = readOptions[name] ?? guessed;
  function change(next?: string | number) {
    const others = Object.fromEntries(Object.entries(readOptions).filter(([key]) => key !== name));
    changeScene({ readOptions: next === undefined ? others : { ...others, [name]: next } });
  }
  if (entry.kind === 'number') {
    return (
      <NumberField
        label={entry.label}
        value={(value as number | undefined) ?? null}
        unit={{ label: entry.unit, scale: 1 }}
        min={entry.min}
        max={entry.max}
        empty="auto"
        onChange={change}
        onClear={() => change()}
      />
    );
  }
  const choices = { [AUTOMATIC]: 'Automatic', ...entry.choices };
  return (
    <Select
      label={entry.label}
      value={String(value ?? AUTOMATIC)}
      options={Object.entries(choices).map(([value, label]) => ({ value, label }))}
      onChange={(next) => change(next === AUTOMATIC ? undefined : next)}
    />
  );
}
