import { memo } from 'react';
import { CartesianGrid, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import type { LimitLine } from './axis-limits.ts';
import { areaHeight, areaWidth, type Frame, MARGIN, STRIP, yToPixel } from './frame.ts';
import styles from './Plots.module.css';
import { decadesOf, formatDecade, type Range, tickFormat, ticksOf } from './scale.ts';

interface AxesProps {
  frame: Frame;
  /** What inner values are multiplied by to be shown. */
  xScale: number;
  yScale: number;
  limitLines: readonly LimitLine[];
}

const TICK = { fill: 'var(--text-muted)', fontSize: 11 };
const DIGIT_WIDTH = 7;

/** As many as leave room for their labels, which grow long in a close zoom. */
function xTicksOf(range: Range, width: number): number[] {
  const longest = (ticks: number[]) =>
    Math.max(...ticks.map(tickFormat(ticks)).map((t) => t.length));
  const pitch = Math.max(32, longest(ticksOf(range, width / 32)) * DIGIT_WIDTH + 14);
  return ticksOf(range, width / pitch);
}

/** How far each limit's label is moved, in pixels, to clear the one below it. */
function labelLifts(frame: Frame, lines: readonly LimitLine[]): number[] {
  let below = Infinity;
  return lines.map(({ value }) => {
    below = Math.min(below - TICK.fontSize, yToPixel(frame, value));
    return below - yToPixel(frame, value);
  });
}

/** The grid, the axes and the limits. Its only data is its two corners, so it renders only when a scale changes. */
export const Axes = memo(function Axes({ frame, xScale, yScale, limitLines }: AxesProps) {
  const x: [number, number] = [frame.x[0] * xScale, frame.x[1] * xScale];
  const y: [number, number] = [frame.y[0] * yScale, frame.y[1] * yScale];
  const xTicks = xTicksOf(x, areaWidth(frame));
  const yTicks = frame.isLog
    ? decadesOf(y, areaHeight(frame) / 20)
    : ticksOf(y, Math.max(y[0] < 0 ? 5 : 2.5, areaHeight(frame) / 26));
  const lifts = labelLifts(frame, limitLines);
  const axis = {
    type: 'number',
    allowDataOverflow: true,
    interval: 0,
    tick: TICK,
    tickLine: false,
    tickSize: 0,
  } as const;
  return (
    <LineChart
      className={styles.axes}
      width={frame.width}
      height={frame.height}
      margin={{ top: MARGIN.top, right: MARGIN.right, bottom: 0, left: 0 }}
      data={x.map((end, i) => ({ x: end, y: y[i] }))}
      accessibilityLayer={false}
    >
      <CartesianGrid stroke="var(--grid)" syncWithTicks />
      <XAxis
        {...axis}
        dataKey="x"
        domain={x}
        ticks={xTicks}
        tickFormatter={tickFormat(xTicks)}
        height={MARGIN.bottom}
        tickMargin={STRIP.gap + STRIP.height + 4}
        stroke="var(--border-strong)"
      />
      <YAxis
        {...axis}
        dataKey="y"
        domain={y}
        ticks={yTicks}
        scale={frame.isLog ? 'log' : 'auto'}
        tickFormatter={frame.isLog ? formatDecade : tickFormat(yTicks)}
        width={MARGIN.left}
        tickMargin={5}
        axisLine={false}
      />
      {limitLines.flatMap(({ value, label }, i) =>
        (frame.isLog ? [1] : [1, -1]).map((sign) => (
          <ReferenceLine
            key={sign * value}
            y={sign * value * yScale}
            stroke="var(--text-muted)"
            strokeDasharray="4 3"
            shapeRendering="crispEdges"
            label={
              sign > 0 && { ...TICK, value: label, position: 'right', offset: 3, dy: lifts[i] }
            }
          />
        )),
      )}
    </LineChart>
  );
});
