import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { AxisName } from '../../core/machine/machine.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { trackingBoundOf } from '../servo/tracking-bound.ts';
import type { PlotDescriptor } from './descriptors.ts';
import { movingAxes } from './figure.ts';

/** A limit that holds both ways, named by the axes that share it. */
export interface LimitLine {
  readonly value: number;
  readonly label: string;
}

export interface AxisLimits {
  readonly axes: readonly AxisName[];
  /** In ascending order. */
  readonly lines: readonly LimitLine[];
}

/** The axes that a plot shows, and their limits. A plot along the path has none. */
export function useAxisLimits(plot: PlotDescriptor, rotary: boolean): AxisLimits {
  const focused = useView((view) => view.focused);
  const machine = useScene((scene) => scene.machine);
  const axes = useResults(
    useShallow((results) => {
      const moving = 'channel' in plot ? [] : movingAxes(results, machine, focused, rotary);
      return moving.map((a) => results.reading!.program.axes[a]);
    }),
  );
  const bound = useScene(({ contenders }) =>
    plot.id === 'tracking-error' ? trackingBoundOf(contenders, focused, rotary) : null,
  );
  return useMemo(() => {
    if ('channel' in plot || plot.quantity === 'trackingError')
      return { axes, lines: bound === null ? [] : [{ value: bound, label: 'E' }] };
    const labels = new Map<number, string>();
    for (const axis of axes) {
      const limit = machine.axes[axis][plot.quantity];
      if (limit !== null) labels.set(limit, (labels.get(limit) ?? '') + axis);
    }
    const lines = [...labels].map(([value, label]) => ({ value, label }));
    return { axes, lines: lines.sort((a, b) => a.value - b.value) };
  }, [plot, axes, machine, bound]);
}
