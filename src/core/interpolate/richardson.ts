/**
 * Farouki, "Accurate real-time CNC curve interpolators based upon Richardson extrapolation", 2021.
 * The samples lie h, h/2, h/4 … ahead: the printed times start at h/2, and give half the derivative.
 * The parameter at those times is the very unknown, so it is taken as u + u̇·t, which keeps the order.
 */
import { recursiveInterpolator } from './recursive.ts';
import { closedFormRates, type Expansion, stepBySeries } from './series.ts';

const HIGHEST_ORDER = 5;

/** Equation 12: the limit of the first `order` quotients, each over half the step of the last. */
export function extrapolate(quotients: Float64Array, order: number): number {
  for (let k = 1; k < order; k++) {
    for (let j = 0; j < order - k; j++) {
      quotients[j] = (2 ** k * quotients[j + 1] - quotients[j]) / (2 ** k - 1);
    }
  }
  return quotients[0];
}

const ahead = new Float64Array(3);
const second = new Float64Array(HIGHEST_ORDER);
const third = new Float64Array(HIGHEST_ORDER);

/** Estimates each higher rate from differences (equation 13) of the closed form of the one below. */
export const extrapolatedTo =
  (order: number, terms = 3): Expansion =>
  (on, u, period, rates) => {
    closedFormRates(on, u, rates);
    for (let j = 0, time = period; j < order; j++, time /= 2) {
      closedFormRates(on, u + rates[0] * time, ahead);
      second[j] = (ahead[0] - rates[0]) / time;
      third[j] = (ahead[1] - rates[1]) / time;
    }
    rates[1] = extrapolate(second, order);
    rates[2] = terms > 2 ? extrapolate(third, order) : 0;
    return 1 + order;
  };

export const richardson = recursiveInterpolator(
  {
    id: 'richardson',
    name: 'Richardson',
    family: 'series',
    summary: 'A Taylor step whose higher coefficients are extrapolated from samples ahead.',
    weakness:
      'It is no more accurate than the Taylor series that it estimates, and evaluates the curve several times as often. Round-off grows with the order.',
    source:
      'Farouki, “Accurate real-time CNC curve interpolators based upon Richardson extrapolation”, 2021',
    departures:
      'The samples lie h, h/2, … ahead, not the printed h/2, h/4, …. The feed is held at the plan’s mean over each period, and where the series diverges the step is taken by arc length.',
    options: {
      order: {
        type: 'number',
        label: 'Order',
        help: 'How many samples are taken ahead. The coefficients’ error falls with this power of the step.',
        default: 3,
        min: 1,
        max: HIGHEST_ORDER,
        integer: true,
      },
      terms: {
        type: 'number',
        label: 'Taylor terms',
        help: 'The order of the series that the coefficients go into.',
        default: 3,
        min: 2,
        max: 3,
        integer: true,
      },
    },
  },
  ({ order, terms }) => stepBySeries(extrapolatedTo(order, terms)),
);
