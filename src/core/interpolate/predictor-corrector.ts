/**
 * Equations 5 to 9 of Lee, Lin, Pan and Lin, "The feedrate scheduling of NURBS interpolator for
 * CNC machine tools", 2011. It needs no derivative of the curve once it is under way.
 */
import { meanSpeed, stepByChord, taylorTravel, type Trial } from './chord.ts';
import { recursiveInterpolator } from './recursive.ts';

export const predictorCorrector = recursiveInterpolator(
  {
    id: 'predictor-corrector',
    name: 'Predictor–corrector',
    family: 'iterative',
    summary:
      'Extrapolates the last three parameters, then scales the step until its feed is right.',
    weakness:
      'It stops correcting once within its feed error, so what is left adds up to a drift. The work varies from step to step, and it must be seeded on each piece.',
    source:
      'Lee, Lin, Pan and Lin, “The feedrate scheduling of NURBS interpolator for CNC machine tools”, 2011',
    departures:
      'A Taylor step predicts until a piece has three setpoints, and where the prediction would go backwards. Bisection guards the correction, and no chord cuts a corner.',
    options: {
      feedError: {
        type: 'number',
        label: 'Feed error',
        help: 'The share of the feed by which a step may be wrong.',
        default: 0.001,
        min: 1e-9,
        max: 0.1,
      },
      gain: {
        type: 'number',
        label: 'Gain β',
        help: 'The share of the error that one correction takes out.',
        default: 0.9,
        min: 0.5,
        max: 1,
      },
    },
  },
  ({ feedError, gain }) => {
    const correct = ({ travel, chord }: Trial, distance: number) =>
      (travel * distance) / (distance - gain * (distance - chord));
    return (walker, distance) => {
      const { path, piece, lastStep, stepBefore } = walker;
      const predicted = (2 * lastStep - stepBefore) * meanSpeed(path, piece);
      const travel = predicted > 0 ? predicted : taylorTravel(walker, distance);
      return stepByChord(walker, distance, travel, feedError * distance, correct);
    };
  },
);
