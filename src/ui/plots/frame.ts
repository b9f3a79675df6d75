/** Where a plot's data area lies in its box, and what it spans. Values are in mm and seconds. */
import type { Range } from './scale.ts';

/** Around the data area, in pixels. The bottom holds the strip and the ticks. */
export const MARGIN = { top: 8, right: 30, bottom: 30, left: 46 };
export const STRIP = { gap: 3, height: 7 };

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly x: Range;
  readonly y: Range;
  /** Of y. A value below the range is then drawn on its bottom edge. */
  readonly isLog?: boolean;
}

export const areaWidth = ({ width }: Frame): number => width - MARGIN.left - MARGIN.right;
export const areaHeight = ({ height }: Frame): number => height - MARGIN.top - MARGIN.bottom;

export const xToPixel = (frame: Frame, x: number): number =>
  MARGIN.left + ((x - frame.x[0]) / (frame.x[1] - frame.x[0])) * areaWidth(frame);

export function yToPixel(frame: Frame, y: number): number {
  const bottom = frame.y[0];
  const top = frame.y[1];
  const depth = frame.isLog
    ? Math.log(top / Math.max(y, bottom)) / Math.log(top / bottom)
    : (top - y) / (top - bottom);
  return MARGIN.top + depth * areaHeight(frame);
}

export const pixelToX = (frame: Frame, pixel: number): number =>
  frame.x[0] + ((pixel - MARGIN.left) / areaWidth(frame)) * (frame.x[1] - frame.x[0]);
