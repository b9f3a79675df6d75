/** The phase plane with tangential acceleration as a third axis, and its picture from one side. */
import { clamp } from '../../core/math/vector.ts';
import type { PhaseCurve } from '../../core/method/phase-plane.ts';
import type { Range } from '../plots/scale.ts';

export interface StateBox {
  readonly stations: Range;
  /** Acceleration runs from minus this to plus this. */
  readonly reach: number;
  /** The highest v². */
  readonly top: number;
}

/** In radians. At 0 and 0 the picture is the phase plane. */
export interface Bearing {
  readonly yaw: number;
  readonly pitch: number;
}

export type Projection = (
  station: number,
  acceleration: number,
  speed2: number,
) => [number, number];

/** In pixels, for the labels. */
const PAD = { x: 80, y: 20 };
/** The box's depth and height over its length. */
const [DEPTH, HEIGHT] = [0.6, 0.45];

export const turned = ({ yaw, pitch }: Bearing, byYaw: number, byPitch: number): Bearing => ({
  yaw: clamp(yaw + byYaw, 0, Math.PI / 2),
  pitch: clamp(pitch + byPitch, 0, Math.PI / 2),
});

/** A parallel projection, stretched so that the box fills the picture. */
export function projectionOf(
  { stations: [from, to], reach, top }: StateBox,
  { yaw, pitch }: Bearing,
  width: number,
  height: number,
): Projection {
  const onScreen = (x: number, y: number, z: number) => [
    x * Math.cos(yaw) + y * Math.sin(yaw),
    z * Math.cos(pitch) + (y * Math.cos(yaw) + (1 - x) * Math.sin(yaw)) * Math.sin(pitch),
  ];
  const [[across], [, up]] = [onScreen(1, DEPTH, 0), onScreen(0, DEPTH, HEIGHT)];
  return (station, acceleration, speed2) => {
    const [x, y] = onScreen(
      (station - from) / (to - from),
      (DEPTH * (acceleration + reach)) / (2 * reach),
      (HEIGHT * speed2) / top,
    );
    return [
      PAD.x + (x / across) * (width - 2 * PAD.x),
      height - PAD.y - (y / up) * (height - 2 * PAD.y),
    ];
  };
}

/** a = ½·d(v²)/ds at each point, over `least` mm or more each way, since closer points give noise. */
export function accelerationsOf({ station, speed2 }: PhaseCurve, least: number): Float64Array {
  const neighbour = (i: number, step: number) => {
    let k = i;
    while (speed2[k + step] >= 0 && Math.abs(station[k] - station[i]) < least) k += step;
    return k;
  };
  return speed2.map((value, i) => {
    // At rest the slope is all at one end.
    if (value === 0) return 0;
    const [before, after] = [neighbour(i, -1), neighbour(i, 1)];
    return (speed2[after] - speed2[before]) / (2 * (station[after] - station[before]));
  });
}
