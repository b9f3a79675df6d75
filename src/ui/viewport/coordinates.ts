import { type Units, useView } from '../../state/view.ts';
import { unitOf } from '../units.ts';

/** With as many decimals as one pixel can change, at `scale` pixels per mm. */
export function formatCoordinate(value: number, units: Units, scale: number): string {
  const perMm = unitOf('length', units).scale;
  const decimals = Math.max(0, -Math.floor(Math.log10(perMm / scale)));
  const size = Math.abs(value * perMm).toFixed(decimals);
  return value < 0 && Number(size) > 0 ? `−${size}` : size;
}

/** The user's unit of length, in mm. */
export const lengthUnit = (): number => 1 / unitOf('length', useView.getState().units).scale;
