/** Squared speed against the path, for the focused contender. */
import { Box } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { PhaseCurve } from '../../core/method/phase-plane.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import type { PhasePicture } from '../../worker/display/phase-picture.ts';
import { IconButton } from '../controls/Button.tsx';
import { useHelp } from '../controls/use-help.tsx';
import { lineWeight, useDisplay, usePixelRatio } from '../layout/display.ts';
import { Axes } from '../plots/Axes.tsx';
import { areaHeight, areaWidth, type Frame, xToPixel, yToPixel } from '../plots/frame.ts';
import plot from '../plots/Plots.module.css';
import { PointerLayer } from '../plots/PointerLayer.tsx';
import type { Range } from '../plots/scale.ts';
import { useSize } from '../plots/sources.ts';
import { usePalette } from '../theme/palette.ts';
import { unitOf, useUnits } from '../units.ts';
import { type Painting, paintPhasePlane, type Rival } from './paint.ts';
import styles from './Phase.module.css';
import { PhaseLegend } from './PhaseLegend.tsx';
import { PointMark } from './PointMark.tsx';
import { bindingInks, stepOf } from './scene.ts';
import { StateSpace } from './StateSpace.tsx';
import { Stepper } from './Stepper.tsx';

/** In pixels of the plot's width for each marked point. Any closer, and they would hide the curve. */
const ROOM_FOR_A_POINT = 9;
const SPACE =
  'The motion and its shadow, with acceleration going into the picture. Drag to turn it.';
const NO_LINES = [] as const;

function Canvas({ frame, painting }: { frame: Frame; painting: Painting }) {
  const ref = useRef<HTMLCanvasElement>(null);
  const ratio = usePixelRatio();
  const weight = useDisplay(lineWeight);
  const { width, height } = frame;
  useLayoutEffect(() => {
    const context = ref.current!.getContext('2d');
    context?.setTransform(ratio, 0, 0, ratio, 0, 0);
    if (context) paintPhasePlane(context, frame, painting, weight);
  }, [frame, painting, ratio, weight]);
  return (
    <canvas
      ref={ref}
      width={Math.round(width * ratio)}
      height={Math.round(height * ratio)}
      style={{ width, height }}
    />
  );
}

function useRivals(): Rival[] {
  const series = useResults((results) => results.series);
  const contenders = useScene((scene) => scene.contenders);
  const focused = useView((view) => view.focused);
  const hidden = useView((view) => view.hidden);
  const palette = usePalette();
  return useMemo(
    () =>
      contenders
        .filter(({ key }) => key !== focused && !hidden.includes(key))
        .filter(({ key }) => series[key]?.axis === 'distance')
        .map(({ key, slot }) => ({ series: series[key], colour: palette.contenders[slot] })),
    [series, contenders, focused, hidden, palette],
  );
}

function remarkOn({ boundary, withholdsPasses }: PhasePicture, hidesPoints: boolean): string {
  if (!boundary) return 'Zoom in to see the forbidden region.';
  if (withholdsPasses) return 'Zoom in or isolate fewer lines to step through the method.';
  return hidesPoints ? 'Zoom in to see the marked points.' : '';
}

interface PhasePlotProps {
  picture: PhasePicture | null;
  /** Said in place of a picture. */
  absence: string;
  isStale: boolean;
  x: Range;
  top: number;
  /** Stands at the right of the heading. */
  controls: ReactNode;
  cursor(frame: Frame): ReactNode;
}

export function PhasePlot({ picture, absence, isStale, x, top, controls, cursor }: PhasePlotProps) {
  const units = useUnits();
  const palette = usePalette();
  const axes = useResults((results) => results.reading?.program.axes);
  const rivals = useRivals();
  const [ref, { width, height }] = useSize();
  // By name, so that the step stays through an edit, and another method opens on its result.
  const [passName, setPassName] = useState<string>();
  const [isSpace, setIsSpace] = useState(false);
  const names = picture?.passes.map(({ name }) => name) ?? [];
  const index = passName && names.includes(passName) ? names.indexOf(passName) : names.length;

  const frame = useMemo((): Frame => ({ width, height, x, y: [0, top] }), [width, height, x, top]);
  const shown = useMemo(() => {
    if (!picture) return null;
    const step = stepOf(picture, index, palette);
    const inkOf = bindingInks(picture.result, axes ?? [], palette);
    const colourOf = (binding: number) => inkOf(binding).colour;
    const hasRivals = index === picture.passes.length && !picture.isOfAxes;
    return { ...step, picture, palette, inkOf, colourOf, rivals: hasRivals ? rivals : [] };
  }, [picture, index, palette, axes, rivals]);

  const inView = (shown?.points ?? []).filter(
    ({ station, speed2 }) => station >= x[0] && station <= x[1] && speed2 <= top,
  );
  const isCrowded = !isSpace && inView.length * ROOM_FOR_A_POINT > areaWidth(frame);
  const points = isSpace || isCrowded ? [] : inView;
  const isInView = (limit: PhaseCurve | null) =>
    !isSpace && (limit?.speed2.some((value) => value < top) ?? false);
  const [xUnit, yUnit] = [unitOf('length', units), unitOf('speed2', units)];
  const { area, explain } = useHelp(
    'Squared speed along the path, under the most that the limits allow',
  );
  return (
    <figure
      className={`${plot.plot} ${styles.phase}`}
      data-testid="phase-plane"
      aria-busy={isStale}
      {...area}
    >
      <figcaption>
        {explain(<b>Phase plane</b>)}
        <span>
          v²{picture?.isOfAxes && ' of the machine’s axes'}, {yUnit.label}
        </span>
        <div className={styles.steps}>
          {names.length > 0 && (
            <Stepper names={names} step={index} onChange={(next) => setPassName(names[next])} />
          )}
        </div>
        <IconButton
          icon={Box}
          label="Acceleration as a third axis"
          pressed={isSpace}
          onClick={() => setIsSpace(!isSpace)}
        />
        {controls}
      </figcaption>
      <p className={styles.caption} data-testid="phase-caption">
        {!shown ? absence : isSpace && index === names.length ? SPACE : shown.caption}{' '}
        <em>{picture && remarkOn(picture, isCrowded)}</em>
      </p>
      <div ref={ref} className={plot.chart}>
        {isSpace && shown && <StateSpace frame={frame} painting={shown} />}
        {!isSpace && areaWidth(frame) > 0 && areaHeight(frame) > 0 && (
          <>
            <Axes frame={frame} xScale={xUnit.scale} yScale={yUnit.scale} limitLines={NO_LINES} />
            {shown && <Canvas frame={frame} painting={shown} />}
            <svg aria-hidden width={width} height={height} data-testid="phase-points">
              {points.map(({ kind, station, speed2 }, i) => (
                <PointMark
                  key={i}
                  kind={kind}
                  x={xToPixel(frame, station)}
                  y={yToPixel(frame, speed2)}
                />
              ))}
            </svg>
            {cursor(frame)}
            <PointerLayer frame={frame} label="Phase plane" />
          </>
        )}
      </div>
      <footer>
        {shown && (
          <PhaseLegend
            layers={shown.layers.filter(({ look }) => !isSpace || look !== 'limit')}
            hasCeiling={isSpace}
            kinds={[...new Set(points.map(({ kind }) => kind))].sort()}
            hasBoundary={isInView(shown.picture.boundary)}
            hasCap={isInView(shown.picture.cap)}
            hasRivals={!isSpace && shown.rivals.length > 0}
            inkOf={shown.inkOf}
          />
        )}
        <span>{!isSpace && xUnit.label}</span>
      </footer>
    </figure>
  );
}
