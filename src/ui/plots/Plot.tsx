import { memo, useCallback, useMemo, useState } from 'react';
import { useView } from '../../state/view.ts';
import { useHelp } from '../controls/use-help.tsx';
import { unitOf, useUnits } from '../units.ts';
import { Axes } from './Axes.tsx';
import { useAxisLimits } from './axis-limits.ts';
import type { PlotDescriptor } from './descriptors.ts';
import { NOTHING } from './figure.ts';
import { areaHeight, areaWidth, type Frame } from './frame.ts';
import { Legend } from './Legend.tsx';
import styles from './Plots.module.css';
import { PointerLayer } from './PointerLayer.tsx';
import { CursorMarks, Values } from './Readouts.tsx';
import { decadeAbove, type Range, roundUp } from './scale.ts';
import { SeriesCanvas } from './SeriesCanvas.tsx';
import { steady, useSize } from './sources.ts';

/** During a drag, a scale is kept until the data is this many times too large for it. */
const SLACK = 2;

interface PlotProps {
  plot: PlotDescriptor;
  x: Range;
  /** Plots of axes show the rotary ones in place of X, Y and Z. */
  rotary: boolean;
}

export const Plot = memo(function Plot({ plot, x, rotary }: PlotProps) {
  const units = useUnits();
  const axis = useView((view) => view.plotAxis);
  const [ref, { width, height }] = useSize();
  const [top, setTop] = useState(0);
  const [hasImpulse, setHasImpulse] = useState(false);
  const [hasRapid, setHasRapid] = useState(false);
  const limits = useAxisLimits(plot, rotary);
  const isOfAxes = !('channel' in plot);
  const isSigned = isOfAxes || plot.isSigned;
  const floor = isOfAxes ? undefined : plot.floor;
  const unit = unitOf(plot.quantity, units, isOfAxes && rotary ? 'A' : undefined);
  const xUnit = unitOf(axis === 'time' ? 'time' : 'length', units);

  const onPainted = useCallback(
    (needed: number, impulse: boolean, rapid: boolean) => {
      const end = floor ? decadeAbove(needed, floor) : needed > NOTHING ? roundUp(needed) : 1;
      const next = steady(top, end, SLACK);
      if (next !== top) setTop(next);
      if (impulse !== hasImpulse) setHasImpulse(impulse);
      if (rapid !== hasRapid) setHasRapid(rapid);
    },
    [top, floor, hasImpulse, hasRapid],
  );
  const frame = useMemo((): Frame => {
    const end = top || 1;
    return {
      width,
      height,
      x,
      y: [floor ?? (isSigned ? -end : 0), end],
      isLog: floor !== undefined,
    };
  }, [width, height, x, top, floor, isSigned]);
  const isRotary = isOfAxes && rotary;
  const title = isRotary ? plot.title.replace('Axis', 'Rotary') : plot.title;
  const { area, explain } = useHelp(plot.help);
  const shared = { plot, frame, rotary };

  return (
    <figure
      className={styles.plot}
      style={{ flexGrow: plot.width }}
      data-testid={`plot-${plot.id}${isRotary ? '-rotary' : ''}`}
      {...area}
    >
      <figcaption>
        {explain(<b>{title}</b>)}
        <span>{unit.label.replace(/^\//, '1/')}</span>
        <Values {...shared} unit={unit} />
      </figcaption>
      <div ref={ref} className={styles.chart}>
        {areaWidth(frame) > 0 && areaHeight(frame) > 0 && (
          <>
            <Axes
              frame={frame}
              xScale={xUnit.scale}
              yScale={unit.scale}
              limitLines={limits.lines}
            />
            <SeriesCanvas {...shared} onPainted={onPainted} />
            <CursorMarks {...shared} />
            <PointerLayer frame={frame} label={title} />
          </>
        )}
      </div>
      <footer>
        <Legend plot={plot} limits={limits} hasImpulse={hasImpulse} hasRapid={hasRapid} />
        <span>{xUnit.label}</span>
      </footer>
    </figure>
  );
});
