/** Moves the camera smoothly, drawing back on the way so that the eye keeps its bearings. */
import { addScaled, distance, subtract } from '../../core/math/vector.ts';
import type { Camera, Projection } from './space/camera.ts';
import { moveCamera, useViewport } from './store.ts';

/** In milliseconds. */
const DURATION = 450;

const ease = (share: number): number => share * share * (3 - 2 * share);
const between = (from: number, to: number, share: number): number => from + share * (to - from);

/** The camera at `share` of a flight. Halfway, both ends are in sight. */
export function cameraOnFlight(from: Projection, to: Camera, share: number): Camera {
  const apart = distance(from.target, to.target);
  const widest = Math.min(from.scale, to.scale, Math.min(from.width, from.height) / apart);
  const [out, back] = [from.scale, to.scale].map((scale) => Math.log(scale / widest));
  // One unit of the way is given to crossing over, which is done at the widest.
  const way = ease(share) * (out + 1 + back) - out;
  const crossed = ease(Math.min(1, Math.max(0, way)));
  const turn = to.azimuth - from.azimuth;
  return {
    azimuth: from.azimuth + crossed * Math.atan2(Math.sin(turn), Math.cos(turn)),
    elevation: between(from.elevation, to.elevation, crossed),
    target: addScaled(from.target, subtract(to.target, from.target), crossed),
    scale: widest * Math.exp(Math.max(-way, way - 1, 0)),
  };
}

/** It gives way as soon as anything else moves the camera. */
export function fly(from: Projection, to: Camera): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return moveCamera(to);
  const start = performance.now();
  const advance = () => {
    const share = (performance.now() - start) / DURATION;
    if (share >= 1) return moveCamera(to);
    moveCamera(cameraOnFlight(from, to, share));
    const { target } = useViewport.getState().view;
    requestAnimationFrame(() => useViewport.getState().view.target === target && advance());
  };
  advance();
}
