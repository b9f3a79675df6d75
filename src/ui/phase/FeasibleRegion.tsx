/** What the axes allow at one point of the path, in the plane of v² and acceleration along the path. */
import { useMemo } from 'react';
import type { Strip } from '../../core/machine/feasible-region.ts';
import { clamp } from '../../core/math/vector.ts';
import type { PhaseState } from '../../core/analysis/phase-plane.ts';
import { useResults } from '../../state/results.ts';
import { Axes } from '../plots/Axes.tsx';
import { areaHeight, areaWidth, type Frame, MARGIN, xToPixel, yToPixel } from '../plots/frame.ts';
import plot from '../plots/Plots.module.css';
import { useSize } from '../plots/sources.ts';
import { usePalette } from '../theme/palette.ts';
import { formatValue, unitOf, useUnits } from '../units.ts';
import styles from './Phase.module.css';
import { useDotColour, usePhaseState, useReach } from './phase-state.ts';

const NO_LINES = [] as const;

/** The ends of the line on which a strip's axis is at its limit, from edge to edge of the frame. */
function edgeOf({ tangent, bend, limit }: Strip, side: number, { x, y }: Frame): number[][] {
  const isSteep = Math.abs(bend) * x[1] > Math.abs(tangent) * y[1];
  return isSteep
    ? y.map((a) => [(side * limit - tangent * a) / bend, a])
    : x.map((speed2) => [speed2, (side * limit - bend * speed2) / tangent]);
}

/** In a tight bend the region is a sliver of the phase plane's scale, so this one closes in by fours. */
function scaleFor(state: PhaseState | null, widest: number): number {
  if (!state) return widest;
  const tip = Math.max(state.speed2, ...state.polygon.map(([speed2]) => speed2));
  return widest / 4 ** clamp(Math.floor(Math.log2(widest / (1.1 * tip)) / 2), 0, 6);
}

export function FeasibleRegion({ widest }: { widest: number }) {
  const units = useUnits();
  const palette = usePalette();
  const axes = useResults((results) => results.reading?.program.axes) ?? [];
  const state = usePhaseState();
  const top = scaleFor(state, widest);
  const fill = useDotColour();
  const reach = useReach();
  const [ref, { width, height }] = useSize();
  const frame = useMemo(
    (): Frame => ({ width, height, x: [0, top], y: [-reach, reach] }),
    [width, height, top, reach],
  );
  const [xUnit, yUnit] = [unitOf('speed2', units), unitOf('acceleration', units)];
  const through = (points: readonly (readonly number[])[]) =>
    `M${points.map(([speed2, a]) => [xToPixel(frame, speed2), yToPixel(frame, a)]).join('L')}`;
  const area = {
    x: MARGIN.left,
    y: MARGIN.top,
    width: areaWidth(frame),
    height: areaHeight(frame),
  };
  const strips = (state?.strips ?? []).filter(({ axis }) => axis < axes.length);
  return (
    <figure className={`${plot.plot} ${styles.region}`} data-testid="feasible-region">
      <figcaption>
        <b>Feasible region</b>
        <span>a along the path, {yUnit.label}</span>
      </figcaption>
      <p className={styles.caption} data-testid="feasible-reading">
        {state &&
          [
            `At ${formatValue(state.station, unitOf('length', units), 4)}:`,
            `${formatValue(Math.sqrt(state.speed2), unitOf('feed', units))},`,
            formatValue(
              Math.abs(state.acceleration) < 1e-3 * reach ? 0 : state.acceleration,
              yUnit,
              3,
            ),
          ].join(' ')}
      </p>
      <div ref={ref} className={plot.chart}>
        {area.width > 0 && area.height > 0 && (
          <>
            <Axes frame={frame} xScale={xUnit.scale} yScale={yUnit.scale} limitLines={NO_LINES} />
            {state && (
              <svg aria-hidden width={width} height={height}>
                <svg {...area} viewBox={Object.values(area).join(' ')}>
                  <path
                    className={styles.feasible}
                    d={`${through(state.polygon)}Z`}
                    data-testid="feasible-polygon"
                  />
                  {state.cap < top && (
                    <rect className={styles.beyondCap} {...area} x={xToPixel(frame, state.cap)} />
                  )}
                  {strips.map((strip) => (
                    <path
                      key={strip.axis}
                      d={[1, -1].map((side) => through(edgeOf(strip, side, frame))).join('')}
                      stroke={palette.axes[axes[strip.axis]]}
                      strokeWidth={2}
                    />
                  ))}
                </svg>
                <circle
                  className={styles.solid}
                  style={{ fill }}
                  cx={xToPixel(frame, Math.min(top, state.speed2))}
                  cy={yToPixel(frame, clamp(state.acceleration, -reach, reach))}
                  r={5.5}
                />
              </svg>
            )}
          </>
        )}
      </div>
      <footer>
        <ul className={`${plot.legend} ${styles.legend}`} aria-label="Feasible region legend">
          <li title="Every axis is within its acceleration limit here. The dot is the planned motion.">
            <i className={styles.allowed} />
            feasible
          </li>
          {strips.map(({ axis }) => (
            <li key={axis} title={`${axes[axis]} is at its acceleration limit on these lines`}>
              <i className={styles.stroke} style={{ color: palette.axes[axes[axis]] }} />
              {axes[axis]}
            </li>
          ))}
        </ul>
        <span>v², {xUnit.label}</span>
      </footer>
    </figure>
  );
}
