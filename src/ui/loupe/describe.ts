import type { Corner } from '../../worker/protocol.ts';
import { formatNumber } from '../units.ts';

/** In degrees: what rounds to 0.0° or 180.0°. */
const SLACK = 0.05;

/** Such as "90.0° turn" or "reversal, full stop". */
export function describeCorner({
  turn,
  stops,
  tolerance,
}: Pick<Corner, 'turn' | 'stops' | 'tolerance'>): string {
  const degrees = (turn * 180) / Math.PI;
  const shape =
    degrees < SLACK
      ? 'tangent join'
      : degrees > 180 - SLACK
        ? 'reversal'
        : `${degrees.toFixed(1)}° turn`;
  return stops ? `${shape}, full stop` : tolerance === 0 ? `${shape}, no tolerance` : shape;
}

const MOST_DECIMALS = 6;

/** To `digits` significant digits, but never so many decimals that it outgrows its column. */
export function formatFigure(value: number, digits: number): string {
  if (value === Infinity) return formatNumber(value);
  const rounded = Number(value.toFixed(MOST_DECIMALS));
  const room = MOST_DECIMALS + 1 + Math.floor(Math.log10(rounded));
  return formatNumber(rounded, room < digits ? room : digits);
}
