/** The lessons, in the menu's order. */
import type { Lesson } from '../lesson.ts';
import { continuity } from './continuity.ts';
import { fiveAxes } from './five-axes.ts';
import { interpolation } from './interpolation.ts';
import { lookAhead } from './look-ahead.ts';
import { phasePlane } from './phase-plane.ts';
import { profiles } from './profiles.ts';
import { servo } from './servo.ts';
import { sharpCorner } from './sharp-corner.ts';
import { shortMoves } from './short-moves.ts';
import { toleranceAndTime } from './tolerance.ts';

export const LESSONS: readonly Lesson[] = [
  sharpCorner,
  continuity,
  toleranceAndTime,
  profiles,
  lookAhead,
  phasePlane,
  shortMoves,
  interpolation,
  servo,
  fiveAxes,
];
