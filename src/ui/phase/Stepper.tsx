import { ChevronLeft, ChevronRight } from 'lucide-react';
import { IconButton } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';

interface StepperProps {
  /** Of the method's passes. The result follows them. */
  names: readonly string[];
  step: number;
  onChange(step: number): void;
}

/** It goes round, so that "next" from the result starts the story. */
export function Stepper({ names, step, onChange }: StepperProps) {
  const options = [...names, 'Result'].map((label, i) => ({ value: String(i), label }));
  const go = (by: number) => onChange((step + by + options.length) % options.length);
  return (
    <>
      <IconButton icon={ChevronLeft} label="Previous step" onClick={() => go(-1)} />
      <Segmented
        label="Step of the method"
        value={String(step)}
        options={options}
        onChange={(value) => onChange(Number(value))}
      />
      <IconButton icon={ChevronRight} label="Next step" onClick={() => go(1)} />
    </>
  );
}
