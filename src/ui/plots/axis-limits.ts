import { useCallback, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { AxisName, Machine } from '../../core/machine/machine.ts';
import { bandEdges } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useAnswer } from '../../state/use-answer.ts';
import { useView } from '../../state/view.ts';
import { trackingBoundOf } from '../servo/tracking-bound.ts';
import type { PlotDescriptor } from './descriptors.ts';
import { movingAxes } from './figure.ts';

/** A limit that holds both ways, named by the axes that share it, or a band's edge. */
export interface LimitLine {
  readonly value: number;
  readonly label: string;
}

export interface AxisLimits {
  readonly axes: readonly AxisName[];
  /** In ascending order. */
  readonly lines: readonly LimitLine[];
}

/** `bound` is the tracking error that the focused contender keeps to. */
export function limitLinesOf(
  plot: PlotDescriptor,
  axes: readonly AxisName[],
  machine: Machine,
  bound: number | null,
): LimitLine[] {
  if ('channel' in plot || plot.quantity === 'trackingError')
    return bound === null ? [] : [{ value: bound, label: 'E' }];
  const labels = new Map<number, string>();
  for (const axis of axes) {
    const limit = machine.axes[axis][plot.quantity];
    if (limit !== null) labels.set(limit, (labels.get(limit) ?? '') + axis);
  }
  const lines = [...labels].map(([value, label]) => ({ value, label }));
  return lines.sort((a, b) => a.value - b.value);
}

function useBandLines(key: string | null): LimitLine[] | undefined {
  const outcome = useResults(({ contenders }) => key && contenders[key]?.outcome);
  const question = useCallback(async () => (key ? bandEdges(key) : null), [key]);
  const { answer } = useAnswer(question, outcome);
  // As text, so that equal edges leave the axes alone during a drag.
  const edges = answer?.join();
  return useMemo(
    () =>
      edges
        ? edges.split(',').map((edge, n) => ({ value: Number(edge), label: n === 0 ? 'K₁' : '' }))
        : undefined,
    [edges],
  );
}

/** The axes that a plot shows, and the lines across it. */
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
  const bands = useBandLines(plot.id === 'log-curvature' ? focused : null);
  return useMemo(
    () => ({ axes, lines: bands ?? limitLinesOf(plot, axes, machine, bound) }),
    [plot, axes, machine, bound, bands],
  );
}
