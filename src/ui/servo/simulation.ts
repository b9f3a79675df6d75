/** The servo simulation runs while one of its plots is on. */
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { AxisName, Machine } from '../../core/machine/machine.ts';
import { DEFAULT_DRIVE, type Drive, isStable } from '../../core/machine/servo.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';

const SERVO_PLOTS = ['tracking-error', 'contour-error'];

export const useIsSimulating = (): boolean =>
  useView(({ plots }) => plots.some((id) => SERVO_PLOTS.includes(id)));

export function setSimulating(isOn: boolean): void {
  const { plots, plotsEnlarged } = useView.getState();
  const others = plots.filter((id) => !SERVO_PLOTS.includes(id));
  const left = others.length > 0 ? others : ['feed'];
  useView.setState({ plots: isOn ? [...others, ...SERVO_PLOTS] : left });
  // Beside the phase plane there is no room for them.
  if (isOn && !plotsEnlarged) useView.setState({ plotMode: 'plots' });
}

export const driveOn = (machine: Machine, axis: AxisName): Drive =>
  machine.servo?.[axis] ?? DEFAULT_DRIVE;

export const useProgramAxes = (): readonly AxisName[] =>
  useResults(useShallow((results) => results.reading?.program.axes ?? []));

export function useUnstableAxes(): AxisName[] {
  const machine = useScene((scene) => scene.machine);
  const axes = useProgramAxes();
  return useMemo(() => axes.filter((axis) => !isStable(driveOn(machine, axis))), [axes, machine]);
}
