/** Takes the editor, the viewport and the plots to one place in the program. */
import { addScaled, norm, type Vector } from '../../core/math/vector.ts';
import { stationsOfMove } from '../../state/results-queries.ts';
import { select, selectedMove, selectionOfMove, useView } from '../../state/view.ts';
import { showRange } from '../plots/navigation.ts';
import { fly } from './flight.ts';
import { uncoveredWidth, wholeScale } from './framing.ts';
import { currentPart, moveAtPlace, type Part, placeAtStation } from './part.ts';
import {
  displacement,
  type Orientation,
  projectDirection,
  type Projection,
  projectionOf,
  STANDARD_VIEWS,
} from './space/camera.ts';
import { chainPoint } from './space/chain.ts';
import { useViewport } from './store.ts';

/** Where on a line to look, if not at the whole of its first move. */
export interface Spot {
  /** Programmed distance from the program's start. It also picks the pass of a line in a loop. */
  readonly station?: number;
  /** When the focused contender is there, for plots against time. */
  readonly time?: number;
  /** A small length to make plain: the camera closes in on it, and turns if it is seen end on. */
  readonly detail?: { readonly from: Vector; readonly by: Vector };
}

/** In mm: the least that the stage and the plots show around a move, and the most around a spot. */
const SURROUNDINGS = { least: 2, most: 40 };
/** In seconds. */
const MOMENT = 0.5;
/** In pixels: how long a detail is drawn. */
const DETAIL = 72;

function facing(view: Projection, direction: Vector): Orientation {
  const seen = (orientation: Orientation) =>
    Math.hypot(...projectDirection(projectionOf({ ...view, ...orientation }, view), direction));
  const { iso, top, front, side } = STANDARD_VIEWS;
  const { azimuth, elevation } =
    [view, top, iso, front, side].find((one) => seen(one) >= 0.6 * norm(direction)) ?? view;
  return { azimuth, elevation };
}

function moveOf(part: Part, line: number, { station }: Spot): number {
  const there = station === undefined ? -1 : moveAtPlace(part, placeAtStation(part, station));
  const onLine = [there, there - 1].find((one) => part.program.line[one] === line);
  return onLine ?? selectedMove(part.program, { line });
}

/** A line without a move, or outside those isolated, is only selected. */
export function goToLine(line: number, spot: Spot = {}): void {
  const part = currentPart();
  const { view } = useViewport.getState();
  const move = part ? moveOf(part, line, spot) : -1;
  const ends = part && move >= 0 && stationsOfMove(part.drawing, move);
  if (!part || !ends) return select({ line });
  select(selectionOfMove(part.program, move));

  const { station = (ends[0] + ends[1]) / 2, time, detail } = spot;
  const around = Math.max(3 * (ends[1] - ends[0]), SURROUNDINGS.least);
  const span = spot.station === undefined ? around : Math.min(around, SURROUNDINGS.most);
  if (useView.getState().plotAxis === 'distance')
    showRange([station - span / 2, station + span / 2]);
  else if (time !== undefined) showRange([time - MOMENT / 2, time + MOMENT / 2]);

  if (view.width === 0) return;
  const room = Math.min(uncoveredWidth(), view.height);
  const isClose = detail && norm(detail.by) > 0 && part.frame !== 'machine';
  const scale = Math.max(wholeScale(part), isClose ? DETAIL / norm(detail.by) : room / span);
  const centre = isClose
    ? detail.from
    : chainPoint(part.centre.chain, placeAtStation(part.centre, station));
  const arrived = projectionOf({ ...view, ...(isClose && facing(view, detail.by)), scale }, view);
  const besideLoupe = displacement(arrived, [(view.width - uncoveredWidth()) / 2, 0]);
  fly(view, { ...arrived, target: addScaled(centre, besideLoupe, 1) });
}
