/**
 * Equations 38 to 43 of Sencer, Ishizaki and Shamoto, "A curvature optimal sharp corner smoothing
 * algorithm for high-speed feed motion generation of NC systems along linear tool paths", 2014, and
 * 48 and 49 of Ni et al., "A bidirectional adaptive feedrate scheduling method of NURBS
 * interpolation based on S-shaped ACC/DEC algorithm", 2018. They differ only in the first guess.
 */
import { stepByChord, taylorTravel, type Trial } from './chord.ts';
import { recursiveInterpolator } from './recursive.ts';

const newtonStep = ({ travel, chord, slope }: Trial, distance: number) =>
  travel + (distance - chord) / slope;

export const newtonChord = recursiveInterpolator(
  {
    id: 'newton-chord',
    name: 'Newton chord',
    family: 'iterative',
    summary: 'Solves by Newton’s method for the point whose chord is the planned step.',
    weakness:
      'The work varies from step to step. Chords of the planned length cover more than the planned arc, so the tool creeps ahead in bends.',
    source:
      'Sencer, Ishizaki and Shamoto, “A curvature optimal sharp corner smoothing algorithm for high-speed feed motion generation of NC systems along linear tool paths”, 2014; Ni et al., “A Bidirectional Adaptive Feedrate Scheduling Method of NURBS Interpolation Based on S-Shaped ACC/DEC Algorithm”, 2018',
    departures:
      'Sencer’s equation 42 gets its missing minus sign. Bisection guards the iteration, and no chord cuts a corner.',
    options: {
      guess: {
        type: 'choice',
        label: 'First guess',
        help: 'Ni starts from a second-order Taylor step, and Sencer from a proportional one.',
        default: 'taylor',
        choices: { taylor: 'Taylor guess', proportional: 'Proportional guess' },
      },
      accuracy: {
        type: 'number',
        label: 'Accuracy',
        help: 'How far a chord’s length may be from the planned step.',
        default: 1e-8,
        min: 1e-12,
        max: 1e-3,
        unit: 'mm',
      },
    },
  },
  ({ guess, accuracy }) =>
    (walker, distance) => {
      const travel = guess === 'taylor' ? taylorTravel(walker, distance) : distance;
      return stepByChord(walker, distance, travel, accuracy, newtonStep);
    },
);
