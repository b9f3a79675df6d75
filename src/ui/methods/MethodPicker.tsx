import { useState } from 'react';
import type { Stage } from '../../core/method/method.ts';
import { entryOf } from '../../core/pipeline/catalogue.ts';
import { SelectButton } from '../controls/SelectButton.tsx';
import { Sheet } from '../controls/Sheet.tsx';
import { STAGE_NAMES } from '../names.ts';
import { groupsOf, type MethodGroup } from './groups.ts';
import { MethodList } from './MethodList.tsx';

interface MethodPickerProps {
  stage: Stage;
  value: string;
  label?: string;
  /** In place of all the stage's methods. */
  groups?: readonly MethodGroup[];
  side?: 'left' | 'bottom';
  disabled?: boolean;
  onChange(id: string): void;
}

/** A field that opens a stage's methods with their cards. */
export function MethodPicker(props: MethodPickerProps) {
  const { stage, value, label = STAGE_NAMES[stage], groups, side, disabled, onChange } = props;
  const [isOpen, setOpen] = useState(false);
  return (
    <Sheet
      label={label}
      side={side}
      open={isOpen}
      onOpenChange={setOpen}
      trigger={
        <SelectButton aria-label={label} disabled={disabled}>
          {entryOf(stage, value)?.name ?? value}
        </SelectButton>
      }
    >
      <MethodList
        label={label}
        groups={groups ?? groupsOf(stage)}
        chosen={value}
        verb="Use"
        onChoose={({ id }) => {
          setOpen(false);
          if (id !== value) onChange(id);
        }}
      />
    </Sheet>
  );
}
