/** What is compared: the table's columns, and what a sweep can plot. */
import type { BlendMeasures } from '../../core/analysis/compare.ts';
import type { Quantity } from '../units.ts';

export interface Measure {
  readonly id: string;
  readonly title: string;
  readonly help: string;
  /** Null for the order of continuity. */
  readonly quantity: Quantity | null;
  /** Which end is the better, where one is. */
  readonly best?: 'least' | 'most';
  of(measures: BlendMeasures): number;
}

export const MEASURES: readonly Measure[] = [
  {
    id: 'continuity',
    title: 'Continuity',
    help: 'As measured at the joins: G1 in tangent, G2 in curvature, G3 in sharpness too',
    quantity: null,
    best: 'most',
    of: ({ continuity }) => Number(continuity[1]),
  },
  {
    id: 'setback',
    title: 'Setback',
    help: 'How far from the vertex the tool leaves the programmed path, on the longer side',
    quantity: 'length',
    of: ({ setbackBefore, setbackAfter }) => Math.max(setbackBefore, setbackAfter),
  },
  {
    id: 'vertex',
    title: 'From the vertex',
    help: 'Deviation: from the vertex to the tool’s path',
    quantity: 'length',
    of: ({ vertexDeviation }) => vertexDeviation,
  },
  {
    id: 'lines',
    title: 'From the lines',
    help: 'Deviation: the farthest that the tool gets from the programmed moves',
    quantity: 'length',
    of: ({ lineDeviation }) => lineDeviation,
  },
  {
    id: 'curvature',
    title: 'Peak curvature',
    help: 'Infinite at a sharp corner',
    quantity: 'curvature',
    best: 'least',
    of: ({ peakCurvature }) => peakCurvature,
  },
  {
    id: 'sharpness',
    title: 'Peak sharpness',
    help: 'How fast curvature changes along the path. Infinite where it steps.',
    quantity: 'sharpness',
    best: 'least',
    of: ({ peakSharpness }) => peakSharpness,
  },
  {
    id: 'speed',
    title: 'Corner speed',
    help: 'Where the tool passes nearest the vertex',
    quantity: 'feed',
    best: 'most',
    of: ({ cornerSpeed }) => cornerSpeed,
  },
  {
    id: 'time',
    title: 'Time lost',
    help: 'Against the programmed path at full feed. Cutting the corner can make it negative. Under a jerk limit, a step in curvature can cost more than a stop.',
    quantity: 'period',
    best: 'least',
    of: ({ timeLost }) => timeLost,
  },
];
