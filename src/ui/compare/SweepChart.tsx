import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { roundStep, tickFormat, ticksOf } from '../plots/scale.ts';
import { useSize } from '../plots/sources.ts';
import { formatNumber, formatPlain } from '../units.ts';
import styles from './Compare.module.css';

interface SweepChartProps {
  x: readonly number[];
  xTitle: string;
  title: string;
  unit: string;
  /** Where the selected corner lies along x. */
  here?: number;
  /** A value that is not finite leaves a gap. */
  lines: readonly {
    readonly id: string;
    readonly name: string;
    readonly pen: { readonly stroke: string; readonly strokeDasharray?: string };
    readonly values: readonly number[];
  }[];
}

const TEXT = { fill: 'var(--text-muted)', fontSize: 12 };
const AXIS = {
  type: 'number',
  tick: TEXT,
  tickLine: false,
  interval: 0,
  stroke: 'var(--border-strong)',
} as const;

/** Round ticks that take in zero and all the values. */
function ticksAround(values: readonly number[], most: number): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const step = roundStep((high - low || 1) / most);
  const [first, last] = [Math.floor(low / step + 1e-6), Math.max(1, Math.ceil(high / step - 1e-6))];
  return ticksOf([first * step, last * step], last - first);
}

export function SweepChart({ x, xTitle, title, unit, here, lines }: SweepChartProps) {
  const [ref, { width, height }] = useSize();
  const data = x.map((at, i) => ({
    x: at,
    ...Object.fromEntries(
      lines.map(({ id, values }) => [id, Number.isFinite(values[i]) ? values[i] : null]),
    ),
  }));
  const xTicks = ticksAround(x, 10);
  const all = lines.flatMap(({ values }) => values.filter(Number.isFinite));
  const bottom = 1.2 * Math.min(0, ...all);
  const yTicks = ticksAround(all, 8).filter((tick) => tick >= bottom);
  return (
    <figure className={styles.chart}>
      <figcaption>
        <b>{title}</b> {unit.replace(/^\//, '1/')}
      </figcaption>
      <div ref={ref}>
        <LineChart
          width={width}
          height={height}
          data={data}
          margin={{ top: 20, right: 24, bottom: 24 }}
        >
          <CartesianGrid stroke="var(--grid)" syncWithTicks />
          <XAxis
            {...AXIS}
            dataKey="x"
            ticks={xTicks}
            domain={[xTicks[0], xTicks.at(-1)!]}
            tickFormatter={tickFormat(xTicks)}
            label={{ ...TEXT, value: xTitle, position: 'bottom', offset: 0 }}
          />
          <YAxis
            {...AXIS}
            axisLine={false}
            ticks={yTicks}
            domain={[bottom, yTicks.at(-1)!]}
            tickFormatter={tickFormat(yTicks)}
          />
          {here !== undefined && (
            <ReferenceLine
              x={here}
              stroke="var(--text-faint)"
              strokeDasharray="4 3"
              label={{ ...TEXT, value: 'this corner', position: 'top' }}
            />
          )}
          <Tooltip
            isAnimationActive={false}
            wrapperClassName={styles.tip}
            itemSorter={({ value }) => -Number(value)}
            labelFormatter={(at) => `${formatPlain(Number(at), 4)}${here === undefined ? '' : '°'}`}
            formatter={(value) =>
              unit === 'G' ? `G${value}` : `${formatNumber(Number(value))} ${unit}`
            }
            separator=": "
            contentStyle={{ background: 'var(--raised)', border: '1px solid var(--border)' }}
            itemStyle={{ padding: 0 }}
          />
          {lines.map(({ id, name, pen }) => (
            <Line
              key={id}
              dataKey={id}
              name={name}
              {...pen}
              strokeWidth={2}
              dot={{ r: 2, strokeWidth: 0, fill: pen.stroke }}
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      </div>
    </figure>
  );
}
