import { ToggleGroup } from 'radix-ui';
import { memo, useState } from 'react';
import {
  CartesianGrid,
  Line,
  LineChart,
  ReferenceDot,
  ReferenceLine,
  XAxis,
  YAxis,
} from 'recharts';
import { stopsPayingAt } from '../../core/analysis/tolerance-sweep.ts';
import { Swatch } from '../controls/Swatch.tsx';
import { roundStep, tickFormat, ticksOf } from '../plots/scale.ts';
import { useSize } from '../plots/sources.ts';
import { contenderColour } from '../theme/palette.ts';
import { formatDuration, formatPlain, formatSetting, type Unit } from '../units.ts';
import styles from './ToleranceChart.module.css';
import { applyTolerance, type Sweep, useToleranceInForce } from './use-sweep.ts';

interface ChartProps {
  sweep: Sweep;
  unit: Unit;
  timeUnit: Unit;
  focused: string;
  target: number | null;
}

/** In pixels, around the plotted area. */
const FRAME = { top: 22, right: 14, bottom: 38, left: 64 };
const TICK_WIDTH = 52;
const TEXT = { fill: 'var(--text-muted)', fontSize: 11 };
const AXIS = { type: 'number', tick: TEXT, tickLine: false, interval: 0 } as const;

/** Where a tolerance lies across the plotted area, from 0 to 1, on a log scale. */
function acrossOf(tolerances: readonly number[]): (tolerance: number) => number {
  const [low, high] = [Math.log(tolerances[0]), Math.log(tolerances.at(-1)!)];
  const margin = 0.03 * (high - low) || 1;
  return (tolerance) => (Math.log(tolerance) - low + margin) / (high - low + 2 * margin);
}

/** Round ticks around the times. They span a twentieth at least, so that a flat curve looks flat. */
function timeTicks(times: readonly number[], most: number): number[] {
  const high = Math.max(...times, 1e-3);
  const low = Math.min(...times, 0.95 * high);
  const step = roundStep((high - low) / most);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return ticksOf([first * step, last * step], last - first);
}

const Curves = memo(function Curves(props: ChartProps & { width: number; height: number }) {
  const { sweep, unit, timeUnit, focused, target, width, height } = props;
  const { tolerances, curves } = sweep;
  const across = acrossOf(tolerances);
  const times = curves.flatMap(({ points }) => points.map(({ time }) => time * timeUnit.scale));
  const yTicks = timeTicks(times.length > 0 ? times : [0, 1], Math.max(2, height / 45));
  const labels = new Map<number, string>();
  let lastLabelled = -Infinity;
  for (const tolerance of tolerances) {
    if ((across(tolerance) - lastLabelled) * (width - FRAME.left) < TICK_WIDTH) continue;
    labels.set((lastLabelled = across(tolerance)), formatPlain(tolerance * unit.scale, 4));
  }
  return (
    <LineChart
      width={width}
      height={height}
      margin={{ top: FRAME.top, right: FRAME.right }}
      accessibilityLayer={false}
    >
      <CartesianGrid stroke="var(--grid)" syncWithTicks />
      <XAxis
        {...AXIS}
        dataKey="x"
        height={FRAME.bottom}
        stroke="var(--border-strong)"
        domain={[0, 1]}
        allowDataOverflow
        ticks={[...labels.keys()]}
        tickFormatter={(tick) => labels.get(tick) ?? ''}
        label={{ ...TEXT, value: `Tolerance, ${unit.label}`, position: 'insideBottom', offset: 4 }}
      />
      <YAxis
        {...AXIS}
        width={FRAME.left}
        axisLine={false}
        domain={[yTicks[0], yTicks.at(-1)!]}
        ticks={yTicks}
        tickFormatter={tickFormat(yTicks)}
        label={{ ...TEXT, value: `Cycle time, ${timeUnit.label}`, angle: -90, dx: -16 }}
      />
      {target !== null && (
        <ReferenceLine
          y={target * timeUnit.scale}
          stroke="var(--text-faint)"
          strokeDasharray="4 3"
          label={{ ...TEXT, value: 'target', position: 'insideBottomRight' }}
        />
      )}
      {curves.map(({ contender: { key, slot }, points }) => (
        <Line
          key={key}
          data={points.map((p) => ({ x: across(p.tolerance), y: p.time * timeUnit.scale }))}
          dataKey="y"
          stroke={contenderColour(slot)}
          strokeWidth={key === focused ? 2.25 : 1.25}
          dot={{ r: 2.5, strokeWidth: 0, fill: contenderColour(slot) }}
          activeDot={false}
          isAnimationActive={false}
        />
      ))}
      {curves.map(({ contender: { key, slot }, points, triedBelow }) => {
        const knee = triedBelow === Infinity && stopsPayingAt(points);
        return (
          knee && (
            <ReferenceDot
              key={key}
              x={across(knee.tolerance)}
              y={knee.time * timeUnit.scale}
              r={6.5}
              fill="none"
              stroke={contenderColour(slot)}
              strokeWidth={1.5}
            />
          )
        );
      })}
    </LineChart>
  );
});

const percent = (share: number) => `${100 * share}%`;

/** A column for each swept tolerance, which shows its times and applies it. */
function Columns({ sweep: { tolerances, curves }, unit, focused }: ChartProps) {
  const [pointed, setPointed] = useState<number | null>(null);
  const inForce = useToleranceInForce();
  const across = acrossOf(tolerances);
  const edge = (i: number) =>
    i === 0 || i === tolerances.length
      ? Math.sign(i)
      : (across(tolerances[i - 1]) + across(tolerances[i])) / 2;
  const timeAt = (key: string, tolerance: number) => {
    const { points = [] } = curves.find(({ contender }) => contender.key === key) ?? {};
    const point = points.find((each) => each.tolerance === tolerance);
    return point ? formatDuration(point.time) : 'not planned';
  };
  const now = inForce === null ? NaN : across(inForce);
  return (
    <ToggleGroup.Root
      type="single"
      className={styles.columns}
      style={FRAME}
      aria-label="Swept tolerances"
      value={String(tolerances.find((each) => Math.abs(across(each) - now) < 1e-9) ?? '')}
      onValueChange={(value) => value && applyTolerance(Number(value))}
      onPointerLeave={() => setPointed(null)}
    >
      {now >= 0 && now <= 1 && (
        <div className={styles.now} style={{ left: percent(now) }} aria-hidden>
          <span>now</span>
        </div>
      )}
      {tolerances.map((tolerance, i) => (
        <ToggleGroup.Item
          key={tolerance}
          value={String(tolerance)}
          aria-label={`${formatSetting(tolerance, unit)}: ${timeAt(focused, tolerance)}`}
          style={{ left: percent(edge(i)), width: percent(edge(i + 1) - edge(i)) }}
          onPointerEnter={() => setPointed(tolerance)}
          onFocus={() => setPointed(tolerance)}
          onBlur={() => setPointed(null)}
        />
      ))}
      {pointed !== null && (
        <div
          className={styles.tip}
          style={{ left: percent(across(pointed)) }}
          data-side={across(pointed) > 0.55 ? 'left' : 'right'}
          aria-hidden
        >
          <b>Click to use {formatSetting(pointed, unit)}</b>
          {curves.map(({ contender: { key, slot }, name }) => (
            <p key={key}>
              <Swatch slot={slot} />
              {name}
              <span>{timeAt(key, pointed)}</span>
            </p>
          ))}
        </div>
      )}
    </ToggleGroup.Root>
  );
}

export function ToleranceChart(props: ChartProps) {
  const [ref, size] = useSize();
  return (
    <figure ref={ref} className={styles.chart} aria-label="Cycle time against tolerance">
      <div aria-hidden>{size.width > 0 && <Curves {...props} {...size} />}</div>
      <Columns {...props} />
    </figure>
  );
}
