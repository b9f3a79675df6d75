/** Fitting the camera to the part: when asked, and when another program is opened. */
import { dot, type Vector } from '../../core/math/vector.ts';
import { useGesture, useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { useDisplay } from '../layout/display.ts';
import { docksLoupe, smallLoupeSize } from '../loupe/size.ts';
import { isCameraPlaced } from '../scenes/scene-view.ts';
import { showsAllHandles } from './overlay/handle-layout.ts';
import {
  controlPointsOf,
  currentPart,
  type Part,
  pointOfHandle,
  selectedHandle,
  shownSelection,
  tableRadius,
  usePart,
} from './part.ts';
import {
  type Box,
  type Camera,
  fit,
  isOnScreen,
  type Orientation,
  pan,
  type Pixel,
  project,
  projectionOf,
  type Size,
  STANDARD_VIEWS,
  turn,
} from './space/camera.ts';
import { chainPoint, extentOf } from './space/chain.ts';
import { flatten, pick, screenBox } from './space/flatten.ts';
import { Polyline } from './space/polyline.ts';
import { moveCamera, useViewport } from './store.ts';

/** Pixels kept clear for the legend above, the gizmo and the hint below, and handles all round. */
const MARGIN = { left: 56, top: 46, right: 50, bottom: 74 };
/** A part thinner than this share of its size is best seen flat on. */
const FLAT = 0.1;

const isLoupeDocked = () => docksLoupe(useDisplay.getState());

/** Where the part may go: the whole stage, or beside or below the loupe. */
function rooms(size: Size): Box[] {
  const [across, down] = [Math.min(1, size.width / 420), Math.min(1, size.height / 270)];
  const whole = {
    left: across * MARGIN.left,
    top: down * MARGIN.top,
    right: size.width - across * MARGIN.right,
    bottom: size.height - down * MARGIN.bottom,
  };
  if (useViewport.getState().loupe === 'closed' || isLoupeDocked()) return [whole];
  const loupe = smallLoupeSize(size);
  return [
    { ...whole, right: whole.right - loupe.width },
    { ...whole, top: loupe.height + MARGIN.top },
  ];
}

/** The reach of the path in a direction, and of the control polygons and the table where they are shown. */
function reachOf(part: Part, direction: Vector): [low: number, high: number] {
  let [low, high] = extentOf(part.chain, direction, part.range);
  if (part.drawing.offset) {
    const [least, most] = extentOf(part.centre.chain, direction, part.centre.range);
    [low, high] = [Math.min(low, least), Math.max(high, most)];
  }
  for (let move = part.range[0]; showsAllHandles(part) && move < part.range[1]; move++) {
    for (const point of controlPointsOf(part, move)) {
      const along = dot(direction, point);
      [low, high] = [Math.min(low, along), Math.max(high, along)];
    }
  }
  const { table } = part.drawing;
  if (!table || part.frame !== 'machine') return [low, high];
  const [centre, radius] = [dot(direction, table.pivot), tableRadius(part)];
  return [Math.min(low, centre - radius), Math.max(high, centre + radius)];
}

function fitted(part: Part, orientation: Orientation): Camera {
  const { view } = useViewport.getState();
  const turned = projectionOf({ ...view, ...orientation }, view);
  return fit(turned, (direction) => reachOf(part, direction), rooms(view));
}

/** The pixels per mm at which all of the part is in sight. */
export const wholeScale = (part: Part): number => fitted(part, useViewport.getState().view).scale;

function bestOrientation({ bounds }: Part): Orientation {
  const spans = bounds.map(([low, high]) => high - low);
  const [x, y, z] = spans.map((span) => span <= FLAT * Math.max(...spans));
  return STANDARD_VIEWS[z ? 'top' : y ? 'front' : x ? 'side' : 'iso'];
}

export function fitPart(orientation: Orientation = useViewport.getState().view): void {
  const part = currentPart();
  if (part && useViewport.getState().view.width > 0) moveCamera(fitted(part, orientation), true);
}

/** What to turn about: the part's centre if all of it is near, or else the path nearest a pixel. */
export function pivotNear(pixel: Pixel): Vector {
  const { view } = useViewport.getState();
  const part = currentPart();
  if (!part) return view.target;
  const centre = part.bounds.map(([low, high]) => (low + high) / 2);
  const size = Math.max(...part.bounds.map(([low, high]) => high - low)) * view.scale;
  if (size < 2 * view.width && isOnScreen(view, project(view, centre))) return centre;
  const place = pick(part.chain, view, pixel, view.width, part.range);
  return place === undefined ? view.target : chainPoint(part.chain, place);
}

/** A fitted camera stays fitted; one that was zoomed in on something stays on it. */
export function turnTo(orientation: Orientation): void {
  const { view, isFitted } = useViewport.getState();
  if (isFitted) return fitPart(orientation);
  moveCamera(turn(view, orientation, pivotNear([uncoveredWidth() / 2, view.height / 2])));
}

export function uncoveredWidth(): number {
  const { view, loupe } = useViewport.getState();
  return view.width - (loupe === 'small' && !isLoupeDocked() ? smallLoupeSize(view).width : 0);
}

export function resizeStage(size: Size): void {
  useViewport.setState(({ view }) => ({ view: projectionOf(view, size) }));
  if (useViewport.getState().isFitted && !useGesture.getState().start) fitPart();
}

/** Whether typing or pasting has left a fitted camera far from fitting. */
function hasOutgrown(part: Part): boolean {
  const { view } = useViewport.getState();
  const { scale, target } = fitted(part, view);
  return (
    Math.abs(Math.log2(scale / view.scale)) > 0.5 ||
    !isOnScreen(view, project(view, target), -view.height / 4)
  );
}

/** Pans to the selected handle, unless it is in sight. */
export function revealHandle(part: Part): void {
  const { view, isFitted } = useViewport.getState();
  const handle = selectedHandle(part);
  if (isFitted || !handle) return;
  const right = uncoveredWidth();
  const [x, y] = project(view, pointOfHandle(part, handle));
  if (!isOnScreen({ ...view, width: right }, [x, y]))
    moveCamera(pan(view, [right / 2 - x, view.height / 2 - y]));
}

/** The same, unless some of the selected move is in sight. */
function revealMove(part: Part): void {
  const { view, isFitted } = useViewport.getState();
  const move = shownSelection(part);
  if (isFitted || move < 0) return;
  const line = new Polyline();
  flatten(part.chain, view, { window: screenBox(view), sag: 1, range: [move, move + 1] }, line);
  if (line.count === 0) revealHandle(part);
}

/** Returns the function that stops following. */
export function followFraming(): () => void {
  let awaited: { text: string; before: Part | null } | null = null;

  function expectProgram(): void {
    const { text } = useScene.getState();
    awaited = { text, before: currentPart() };
    if (awaited.before?.text === text) frame(awaited.before);
  }

  function frame(part: Part): void {
    if (isCameraPlaced()) return useViewport.getState().isFitted ? fitPart() : undefined;
    useViewport.setState(({ view }) => ({
      view: projectionOf({ ...view, ...bestOrientation(part) }, view),
      isFitted: true,
    }));
    fitPart();
  }

  expectProgram();
  const stops = [
    useView.subscribe(({ framing, selection }, before) => {
      if (framing !== before.framing) return expectProgram();
      const part = currentPart();
      if (selection === before.selection || part?.text !== useScene.getState().text) return;
      revealMove(part);
    }),
    usePart.subscribe((part, before) => {
      if (!part) return;
      if (part.text === before?.text && part.frame !== before.frame) return fitPart();
      if (useGesture.getState().start || part.text !== useScene.getState().text) return;
      const { isFitted, ownText } = useViewport.getState();
      // If the text was the same, only isolating lines can have asked for a new frame.
      const isAwaited =
        awaited &&
        (awaited.before?.text !== awaited.text || (isFitted && part.text === awaited.text));
      awaited = null;
      if (isAwaited) frame(part);
      else if (isFitted && part.text !== ownText && hasOutgrown(part)) fitPart();
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
