/** What only the viewport needs to know. None of it is saved or undoable. */
import { create } from 'zustand';
import type { Vector } from '../../core/math/vector.ts';
import type { MotionDrawing } from '../../worker/protocol.ts';
import type { LoupeSize } from '../loupe/size.ts';
import type { Constraint } from './edit/drag.ts';
import { type Camera, type Projection, projectionOf, STANDARD_VIEWS } from './space/camera.ts';

/** One of the program's points, or the middle of the arc or a control point of the spline that is move `index`. */
export interface Handle {
  readonly kind: 'point' | 'bulge' | 'control';
  readonly index: number;
  readonly control?: number;
}

export interface Drag {
  readonly handle: Handle;
  readonly start: Vector;
  readonly point: Vector;
  readonly constraint: Constraint;
  /** The neighbours it has snapped into line with. */
  readonly guides: readonly Vector[];
}

/** A finer drawing of the part of `whole` that lies in and around `view`. */
interface CloseUp {
  readonly whole: MotionDrawing;
  readonly view: Projection;
  readonly drawing: MotionDrawing;
}

interface ViewportState {
  readonly view: Projection;
  /** The user has not moved the camera since it was last fitted. */
  readonly isFitted: boolean;
  /** The text as the viewport's own last edit left it. The camera never moves for such an edit. */
  readonly ownText: string | null;
  readonly snap: boolean;
  readonly loupe: LoupeSize | 'closed';
  readonly hovered: Handle | null;
  readonly drag: Drag | null;
  /** Why the last edit was refused. */
  readonly refusal: string | null;
  /** Keys of contenders whose result has been out of date for long enough to show it. */
  readonly dimmed: readonly string[];
  readonly closeUps: Readonly<Record<string, CloseUp>>;
}

export const useViewport = create<ViewportState>(() => ({
  view: projectionOf(
    { ...STANDARD_VIEWS.top, target: [0, 0, 0], scale: 5 },
    { width: 0, height: 0 },
  ),
  isFitted: true,
  ownText: null,
  snap: false,
  loupe: 'small',
  hovered: null,
  drag: null,
  refusal: null,
  dimmed: [],
  closeUps: {},
}));

export const moveCamera = (camera: Camera, isFitted = false): void =>
  useViewport.setState(({ view }) => ({ view: projectionOf(camera, view), isFitted }));
