/** What follows the cursor: its line and dots on a plot, and the values in the plot's heading. */
import { useShallow } from 'zustand/react/shallow';
import { clamp } from '../../core/math/vector.ts';
import { placeOf } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { axisChannel } from '../../worker/display/channels.ts';
import type { ToolState } from '../../worker/protocol.ts';
import { distinctName } from '../names.ts';
import { contenderColour } from '../theme/palette.ts';
import { formatNumber, type Unit } from '../units.ts';
import type { PlotDescriptor } from './descriptors.ts';
import { movingAxes } from './figure.ts';
import { areaHeight, type Frame, MARGIN, STRIP, xToPixel, yToPixel } from './frame.ts';
import styles from './Plots.module.css';
import { readSources } from './sources.ts';

interface Reading {
  readonly name: string;
  readonly colour: string;
  readonly value: number;
  readonly tool: ToolState;
}

function useReadings(plot: PlotDescriptor, rotary: boolean): Reading[] {
  const tools = useResults((results) => results.tools);
  const axes = useResults((results) => results.reading?.program.axes.join('') ?? '');
  const contenders = useScene((scene) => scene.contenders);
  const [focused, hidden] = useView(useShallow((view) => [view.focused, view.hidden] as const));
  if ('channel' in plot) {
    return contenders.flatMap((contender) => {
      const tool = tools[contender.key];
      if (!tool || hidden.includes(contender.key)) return [];
      const isImpulse = plot.impulses && tool.values[plot.impulses.channel];
      const value = isImpulse ? Infinity : (tool.values[plot.channel] ?? NaN);
      return [
        {
          name: distinctName(contender, contenders),
          colour: contenderColour(contender.slot),
          value,
          tool,
        },
      ];
    });
  }
  const tool = tools[focused];
  const { results, scene } = readSources();
  return (tool ? movingAxes(results, scene.machine, focused, rotary) : []).map((a) => ({
    name: axes[a],
    colour: `var(--axes-${axes[a].toLowerCase()})`,
    value: tool.values[axisChannel(plot.quantity, a)] ?? NaN,
    tool,
  }));
}

interface ReadoutProps {
  plot: PlotDescriptor;
  frame: Frame;
  rotary: boolean;
}

export function Values({ plot, frame, rotary, unit }: ReadoutProps & { unit: Unit }) {
  // What is left of rounding in a difference would otherwise show as 3.1e-7.
  const least = frame.isLog ? frame.y[0] : 1e-5 * frame.y[1];
  const tidy = (value: number) => (Math.abs(value) < least ? 0 : value);
  return (
    <span className={styles.values} data-testid="plot-values">
      {useReadings(plot, rotary).map(({ name, colour, value }, i) => (
        <span key={i} title={name}>
          <i style={{ background: colour }} />
          {formatNumber(tidy(value) * unit.scale, 3)}
        </span>
      ))}
    </span>
  );
}

/** Where the selected corner lies along the plots' axis. */
function useCornerX(): number | undefined {
  const [axis, focused] = useView(useShallow((view) => [view.plotAxis, view.focused] as const));
  return useResults(({ corner, cornerPasses }) =>
    axis === 'time' ? cornerPasses[focused]?.time : corner?.station,
  );
}

export function CursorMarks({ plot, frame, rotary }: ReadoutProps) {
  const readings = useReadings(plot, rotary);
  const [axis, focused] = useView(useShallow((view) => [view.plotAxis, view.focused] as const));
  const place = useView(useShallow(placeOf));
  const tool = useResults((results) => results.tools[focused] as ToolState | undefined);
  const corner = useCornerX();
  const xOf = ({ time, station }: ToolState) => (axis === 'time' ? time : station);
  const cursor = place?.axis === axis ? place.value : tool && xOf(tool);
  const isInView = (x: number | undefined): x is number =>
    x !== undefined && x >= frame.x[0] && x <= frame.x[1];
  const bottom = MARGIN.top + areaHeight(frame);
  const at = (x: number, y = 0) => ({ transform: `translate(${xToPixel(frame, x)}px, ${y}px)` });
  return (
    <>
      {isInView(corner) && (
        <i
          className={styles.corner}
          style={{ ...at(corner, MARGIN.top), height: areaHeight(frame) }}
        />
      )}
      {isInView(cursor) && (
        <i
          className={styles.cursor}
          data-testid="plot-cursor"
          style={{ ...at(cursor), height: bottom + STRIP.gap + STRIP.height }}
        />
      )}
      {readings.map(({ tool, value, colour }, i) => {
        if (!isInView(xOf(tool))) return null;
        const y = yToPixel(frame, clamp(value, ...frame.y));
        return (
          <i key={i} className={styles.dot} style={{ ...at(xOf(tool), y), background: colour }} />
        );
      })}
    </>
  );
}
