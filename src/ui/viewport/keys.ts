/** What the keys do while the viewport has the focus. */
import type { KeyboardEvent } from 'react';
import { select, useView } from '../../state/view.ts';
import { setLoupe, stepCorner, stepHandle, toggleLoupe, toggleSnap } from './actions.ts';
import { addPoint, deletePoint, nudge, toggleArc } from './edit/commands.ts';
import type { HandleDrag } from './edit/handle-drag.ts';
import { fitPart, pivotNear, turnTo } from './framing.ts';
import type { StagePointer } from './pointer.ts';
import { orbit, pan, type Pixel, STANDARD_VIEWS, zoom } from './space/camera.ts';
import { moveCamera, useViewport } from './store.ts';

type Bindings = Readonly<Record<string, (() => void) | undefined>>;

export const ARROWS: Readonly<Record<string, Pixel | undefined>> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, -1],
  arrowdown: [0, 1],
};

function zoomBy(factor: number): void {
  const { view } = useViewport.getState();
  moveCamera(zoom(view, [view.width / 2, view.height / 2], factor));
}

/** In pixels: the drag that an arrow key stands for while nothing is selected. */
const LOOK_STEP = 30;

function pressArrow([x, y]: Pixel, { shiftKey, repeat }: KeyboardEvent): void {
  if (useView.getState().selection) return nudge([x, y], shiftKey, repeat);
  const { view } = useViewport.getState();
  const step = [-x * LOOK_STEP, -y * LOOK_STEP] as const;
  const middle = [view.width / 2, view.height / 2] as const;
  moveCamera(shiftKey ? orbit(view, step, pivotNear(middle)) : pan(view, step));
}

const AT_REST: Bindings = {
  '1': () => turnTo(STANDARD_VIEWS.top),
  '2': () => turnTo(STANDARD_VIEWS.front),
  '3': () => turnTo(STANDARD_VIEWS.side),
  '4': () => turnTo(STANDARD_VIEWS.iso),
  f: () => fitPart(),
  '+': () => zoomBy(1.5),
  '=': () => zoomBy(1.5),
  '-': () => zoomBy(1 / 1.5),
  '[': () => stepCorner(-1),
  ']': () => stepCorner(1),
  ',': () => stepHandle(-1),
  '.': () => stepHandle(1),
  l: toggleLoupe,
  s: toggleSnap,
  a: toggleArc,
  i: addPoint,
  insert: addPoint,
  delete: deletePoint,
  backspace: deletePoint,
  escape: () => (useViewport.getState().loupe === 'large' ? setLoupe('small') : select(null)),
};

const whileDragging = (drag: HandleDrag, cancel: () => void): Bindings => ({
  x: () => drag.constrain({ kind: 'axis', axis: 0 }),
  y: () => drag.constrain({ kind: 'axis', axis: 1 }),
  z: () => drag.constrain({ kind: 'axis', axis: 2 }),
  v: () => drag.constrain({ kind: 'screen' }),
  s: toggleSnap,
  escape: cancel,
});

export function onKeyDown(event: KeyboardEvent, { drag, cancel }: StagePointer): void {
  const target = event.target as Element;
  // Fields and lists have their own keys, and a popover's events come here through its portal.
  const isForeign =
    !event.currentTarget.contains(target) || target.matches('input, [role=combobox]');
  // Brackets need AltGr on many keyboards, which Windows reports as Ctrl and Alt.
  if (isForeign || event.defaultPrevented || event.metaKey || (event.ctrlKey && !event.altKey))
    return;
  const key = event.key.toLowerCase();
  const arrow = drag || event.altKey ? undefined : ARROWS[key];
  const action = arrow
    ? () => pressArrow(arrow, event)
    : (drag ? whileDragging(drag, cancel) : AT_REST)[key];
  if (!action) return;
  event.preventDefault();
  if (drag && event.repeat) return;
  useViewport.setState({ refusal: null });
  action();
}
