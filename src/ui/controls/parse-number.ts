import { clamp } from '../../core/math/vector.ts';
import { formatPlain, type Unit } from '../units.ts';

/** What a field takes, in inner units. */
export interface NumberRule {
  readonly unit?: Unit;
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  /** What an empty field means, such as "none". Without it, a number is required. */
  readonly empty?: string;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** 1,000 is a thousand to some and one to others. */
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;
/** A bound that is typed as it was shown is off by its rounding. */
const ROUNDING = 1e-6;

export function parseNumber(
  typed: string,
  { unit, min = -Infinity, max = Infinity, integer, empty }: NumberRule,
): { value: number | null } | { refusal: string } {
  const text = typed.replace(/\s/g, '').replace('−', '-');
  if (empty !== undefined && (text === '' || text.toLowerCase() === 'none')) return { value: null };
  if (AMBIGUOUS_COMMA.test(text))
    return {
      refusal: 'That comma could mean thousands or decimals. Use a point, or leave it out.',
    };
  const decimal = text.replace(',', '.');
  if (!DECIMAL.test(decimal) || !Number.isFinite(Number(decimal)))
    return { refusal: `Enter a number${empty === undefined ? '' : ', or leave it empty'}.` };
  const scale = unit?.scale ?? 1;
  const value = Number(decimal) / scale;
  const shown = (bound: number) => `${formatPlain(bound * scale)} ${unit?.label ?? ''}`.trim();
  if (value < min - Math.abs(min) * ROUNDING) return { refusal: `Must be at least ${shown(min)}.` };
  if (value > max + Math.abs(max) * ROUNDING) return { refusal: `Must be at most ${shown(max)}.` };
  if (integer && !Number.isInteger(value)) return { refusal: 'Must be a whole number.' };
  return { value: clamp(value, min, max) };
}
