import { useLayoutEffect, useRef } from 'react';
import { lineWeight, useDisplay, usePixelRatio } from '../layout/display.ts';
import { PALETTES } from '../theme/palette.ts';
import type { PlotDescriptor } from './descriptors.ts';
import { figureOf, isRapidAt } from './figure.ts';
import type { Frame } from './frame.ts';
import { paint } from './paint.ts';
import { isDragging, readSources, watchSources } from './sources.ts';

/** A result that is replaced sooner than this, in ms, is never dimmed, so typing does not flicker. */
const DIM_AFTER = 250;

interface SeriesCanvasProps {
  plot: PlotDescriptor;
  frame: Frame;
  rotary: boolean;
  /** Told after each painting what scale would suit, and what the legend must explain. */
  onPainted(top: number, hasImpulse: boolean, hasRapid: boolean): void;
}

/** Follows the stores by itself, and paints at most once a frame. */
export function SeriesCanvas({ plot, frame, rotary, onPainted }: SeriesCanvasProps) {
  const ref = useRef<HTMLCanvasElement>(null);
  const ratio = usePixelRatio();
  const weight = useDisplay(lineWeight);

  useLayoutEffect(() => {
    const canvas = ref.current!;
    const context = canvas.getContext('2d');
    if (!context) return;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    let request = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let painted: unknown[] = [];

    const draw = (mayDim: boolean) => {
      request = 0;
      const sources = readSources();
      const { results, scene, view } = sources;
      const figure = figureOf(plot, sources, rotary);
      const isStale = !isDragging() && figure.strokes.some(({ stale }) => stale);
      if (!isStale) timer = void clearTimeout(timer);
      else timer ??= setTimeout(() => draw(true), DIM_AFTER);
      const dimStale = isStale && (mayDim || painted[0] === true);
      const inputs: unknown[] = [
        dimStale,
        results.series,
        scene.machine,
        scene.contenders,
        isDragging(),
      ];
      inputs.push(view.focused, view.hidden, view.theme, view.plotAxis);
      if (inputs.every((input, i) => input === painted[i])) return;
      painted = inputs;

      const palette = PALETTES[view.theme];
      const hasImpulse = paint(context, frame, figure, { palette, dimStale, weight });
      const times = Object.values(results.contenders).map(({ outcome }) => outcome?.editedAt ?? 0);
      canvas.dataset.editedAt = String(Math.min(...times));
      canvas.dataset.setpoints = String(results.series[view.focused]?.singleSetpoints ?? false);
      const { strip, top } = figure;
      onPainted(top, hasImpulse, strip?.x.some((_, i) => isRapidAt(strip, i)) ?? false);
    };

    draw(false);
    const stop = watchSources(() => (request ||= requestAnimationFrame(() => draw(false))));
    return () => {
      stop();
      cancelAnimationFrame(request);
      clearTimeout(timer);
    };
  }, [plot, frame, rotary, ratio, weight, onPainted]);

  const { width, height } = frame;
  return (
    <canvas
      ref={ref}
      width={Math.round(width * ratio)}
      height={Math.round(height * ratio)}
      style={{ width, height }}
    />
  );
}
