/** The programmed path as the viewport draws, picks and edits it. */
import { create } from 'zustand';
import { bulgeShare } from '../../core/gcode/edit/index.ts';
import { frameOfPoint, MoveKind, type Program, splineSourceOf } from '../../core/gcode/program.ts';
import type { Frame } from '../../core/geometry/path.ts';
import { lastAtOrBefore } from '../../core/math/columns.ts';
import type { Vector } from '../../core/math/vector.ts';
import { stationsOfMove } from '../../state/results-queries.ts';
import { type Results, useResults } from '../../state/results.ts';
import { type Cursor, selectedMove, useView } from '../../state/view.ts';
import type { ProgrammedDrawing, Reading } from '../../worker/protocol.ts';
import { AXES } from './space/camera.ts';
import { buildChain, type Chain, chainPoint, extentOf } from './space/chain.ts';
import { programLinks } from './space/program-links.ts';
import { tableLinks } from './space/table-links.ts';
import type { Handle } from './store.ts';

/** The style of a rapid's link. Any other link's style is its tolerance. */
export const RAPID = -1;

/** A program's moves, ready to be drawn. */
export interface Track {
  /** Link i is move i, so a place is a move's number plus the share of it that is done. */
  readonly chain: Chain;
  /** The moves that are shown, as the first and the one after the last. */
  readonly range: readonly [first: number, end: number];
  readonly drawing: ProgrammedDrawing;
  readonly greatestTolerance: number;
  readonly hasRapids: boolean;
}

export interface Part extends Reading, Track {
  /** What the tool's centre is to follow: the same moves, unless they are offset. */
  readonly centre: Track;
  /** The least and greatest X, Y and Z of the moves that are shown. */
  readonly bounds: readonly (readonly [low: number, high: number])[];
  /** Whose coordinates it is drawn in, if the program moves a table. */
  readonly frame?: Frame;
}

function buildTrack(program: Program, drawing: ProgrammedDrawing, frame?: Frame): Track {
  const { count, move, tolerance, table } = drawing;
  const style = new Float32Array(program.moveCount);
  let greatestTolerance = 0;
  let hasRapids = false;
  for (let i = 1; i < count; i++) {
    const isRapid = program.kind[move[i]] === MoveKind.Rapid;
    style[move[i]] = isRapid ? RAPID : tolerance[i];
    greatestTolerance = Math.max(greatestTolerance, tolerance[i]);
    hasRapids ||= isRapid;
  }
  const chain = buildChain(
    table && frame ? tableLinks(program, style, table, frame) : programLinks(program, style),
  );
  const range = count > 1 ? ([move[1], move[count - 1] + 1] as const) : ([0, 0] as const);
  return { chain, range, drawing, greatestTolerance, hasRapids };
}

function buildPart(reading: Reading, drawing: ProgrammedDrawing): Part {
  const { table, offset } = drawing;
  const frame = table && useView.getState().frame;
  const track = buildTrack(reading.program, drawing, frame);
  const centre = offset ? buildTrack(offset.program, offset.drawing, frame) : track;
  const bounds = AXES.map((axis) => extentOf(track.chain, axis, track.range));
  return { ...reading, ...track, hasRapids: centre.hasRapids, centre, bounds, frame };
}

/** A larger part is indexed in a task of its own, apart from the long one that delivers it. */
const INDEX_AT_ONCE_UP_TO = 20_000;

export const usePart = create<Part | null>(() => null);

export const currentPart = usePart.getState;

let indexing = 0;

function followResults({ reading, programmed }: Results): void {
  clearTimeout(indexing);
  const update = () =>
    usePart.setState(reading && programmed && buildPart(reading, programmed), true);
  if (reading && reading.program.moveCount > INDEX_AT_ONCE_UP_TO) indexing = setTimeout(update);
  else update();
}

followResults(useResults.getState());
useResults.subscribe((results, before) => {
  if (results.reading !== before.reading || results.programmed !== before.programmed)
    followResults(results);
});

useView.subscribe(({ frame }, before) => {
  if (frame !== before.frame) followResults(useResults.getState());
});

/** Whether one of the program's points is drawn in the coordinates that it is written in. */
export const isAsWritten = (
  { program, frame }: Pick<Part, 'program' | 'frame'>,
  point: number,
): boolean => !frame || frameOfPoint(program, point) === frame;

/** How large the machine's table is drawn. */
export const tableRadius = ({ bounds }: Part): number =>
  Math.hypot(...bounds.map(([low, high]) => high - low)) / 4;

/** The selected move, or −1 if there is none among those shown. */
export function shownSelection(part: Part, selection = useView.getState().selection): number {
  const move = selectedMove(part.program, selection);
  return move >= part.range[0] && move < part.range[1] ? move : -1;
}

/** The control points of a move. Only a spline has any. */
export const controlPointsOf = (
  { program, frame }: Pick<Part, 'program' | 'frame'>,
  move: number,
): readonly Vector[] =>
  splineSourceOf(program, move) && isAsWritten({ program, frame }, move + 1)
    ? program.splines[program.shape[move]].points
    : [];

/** How many handles a move has between its ends. A selection's `control` counts them from 1. */
export const innerHandleCount = (part: Part, move: number): number =>
  part.program.kind[move] === MoveKind.Arc
    ? 1
    : Math.max(0, controlPointsOf(part, move).length - 2);

/** The `control` of the selection that names a handle. A point has none. */
export const controlOf = ({ kind, control }: Handle): number | undefined =>
  kind === 'bulge' ? 1 : control;

/** The selected control point or bulge, or else the end of the selected move. */
export function selectedHandle(
  part: Part,
  selection = useView.getState().selection,
): Handle | null {
  const move = shownSelection(part, selection);
  if (move < 0) return null;
  const control = selection?.control ?? Infinity;
  if (control < 1 || control > innerHandleCount(part, move))
    return { kind: 'point', index: move + 1 };
  return part.program.kind[move] === MoveKind.Arc
    ? { kind: 'bulge', index: move }
    : { kind: 'control', index: move, control };
}

export const pointOfHandle = (
  part: Pick<Part, 'program' | 'chain' | 'frame'>,
  { kind, index, control }: Handle,
): Vector =>
  kind === 'control'
    ? controlPointsOf(part, index)[control!].slice(0, 3)
    : chainPoint(part.chain, kind === 'point' ? index : index + bulgeShare(part.program, index));

export const moveAtPlace = ({ range }: Part, place: number): number =>
  Math.max(range[0], Math.min(Math.floor(place), range[1] - 1));

/** A place that is one of the program's points belongs to the move that ends there. */
export function cursorAtPlace(part: Part, place: number): Cursor | null {
  const move = moveAtPlace(part, Math.ceil(place) - 1);
  const stations = stationsOfMove(part.drawing, move);
  if (!stations) return null;
  const [from, to] = stations;
  return { station: from + (place - move) * (to - from), line: part.program.line[move] };
}

export function placeAtStation({ drawing }: Track, at: number): number {
  const { station, move, count } = drawing;
  const index = move[Math.min(count - 1, lastAtOrBefore(station, at, count) + 1)];
  const [from, to] = stationsOfMove(drawing, index) ?? [at, at];
  return index + Math.min(1, (at - from) / (to - from) || 0);
}
