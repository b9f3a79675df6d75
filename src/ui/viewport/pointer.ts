/** What the pointer does on the stage: hovering, picking, dragging handles and moving the camera. */
import type { MouseEvent, PointerEvent } from 'react';
import { distance, type Vector } from '../../core/math/vector.ts';
import { select, setCursor, useView } from '../../state/view.ts';
import { unzoomed } from '../layout/display.ts';
import { pinchOf, scrollsPage } from '../layout/touch.ts';
import { selectMove } from './actions.ts';
import { addPointAt } from './edit/commands.ts';
import { HandleDrag } from './edit/handle-drag.ts';
import { pivotNear } from './framing.ts';
import { isSameHandle, moveOf, placeOf } from './overlay/handle-layout.ts';
import { controlOf, currentPart, cursorAtPlace, moveAtPlace, type Part } from './part.ts';
import { orbit, pan, type Pixel, viewNameOf, zoom } from './space/camera.ts';
import { pick } from './space/flatten.ts';
import { type Handle, moveCamera, useViewport } from './store.ts';
import { pixelIn } from './wheel.ts';

/** In pixels. */
const MOUSE = { pickRadius: 9, clickSlop: 3 };
const FINGER = { pickRadius: 18, clickSlop: 8 };

const Button = { Main: 0, Middle: 1, Right: 2 } as const;

interface Press {
  readonly origin: Pixel;
  readonly button: number;
  readonly reach: typeof MOUSE;
  readonly handle: Handle | null;
  readonly action: HandleDrag | 'pan' | { readonly pivot: Vector };
  hasMoved: boolean;
}

function handleUnder(target: EventTarget): (Handle & { axis?: number }) | null {
  const data = (target as Element).closest<SVGElement>('[data-handle]')?.dataset;
  if (!data) return null;
  const axis = data.axis === undefined ? undefined : Number(data.axis);
  const control = data.control === undefined ? undefined : Number(data.control);
  return { kind: data.handle as Handle['kind'], index: Number(data.index), control, axis };
}

function placeUnder(part: Part, pixel: Pixel, { pickRadius } = MOUSE): number | undefined {
  return pick(part.chain, useViewport.getState().view, pixel, pickRadius, part.range);
}

function hover(handle: Handle | null, pixel?: Pixel): void {
  const { hovered } = useViewport.getState();
  if (handle ? !isSameHandle(handle, hovered) : hovered) useViewport.setState({ hovered: handle });
  // A control point is off the path, and the cursor may be what shows it.
  if (handle?.kind === 'control') return;
  const part = currentPart();
  const { cursor, playback } = useView.getState();
  // The tools follow the cursor, so a pointer that rests on the path must not hold up the race.
  const place =
    !part || !pixel || playback.playing
      ? undefined
      : handle
        ? placeOf(handle)
        : placeUnder(part, pixel);
  const next = part && place !== undefined ? cursorAtPlace(part, place) : null;
  if (next?.station !== cursor?.station) setCursor(next);
}

function click({ handle, origin, reach }: Press): void {
  const part = currentPart();
  if (!part || handle) return;
  const place = placeUnder(part, origin, reach);
  if (place === undefined) select(null);
  else selectMove(part, moveAtPlace(part, place));
}

export class StagePointer {
  private press: Press | null = null;
  /** Every pointer that is down, where it last was. */
  private readonly pointers = new Map<number, Pixel>();

  /** The stage's corner in the window, measured at the press to spare each move a layout. */
  private corner: Pixel = [0, 0];

  get drag(): HandleDrag | null {
    const action = this.press?.action;
    return action instanceof HandleDrag ? action : null;
  }

  cancel = (): void => {
    this.drag?.cancel();
    this.press = null;
  };

  readonly listeners = {
    onPointerDown: (event: PointerEvent) => this.down(event),
    onPointerMove: (event: PointerEvent) => this.move(event),
    onPointerUp: (event: PointerEvent) => this.up(event),
    onLostPointerCapture: (event: PointerEvent) => {
      if (this.pointers.delete(event.pointerId)) this.cancel();
    },
    onPointerLeave: () => hover(null),
    onContextMenu: (event: MouseEvent) => event.preventDefault(),
    onDoubleClick: (event: MouseEvent) => {
      // The stage has captured the pointer, so the event's own target says nothing.
      const under = document.elementFromPoint(event.clientX, event.clientY);
      const part = currentPart();
      if (!part || (under && handleUnder(under))) return;
      const place = placeUnder(part, pixelIn(event.currentTarget, event));
      if (place !== undefined) addPointAt(place);
    },
  };

  private down(event: PointerEvent): void {
    const { button, shiftKey, currentTarget: stage, pointerId } = event;
    const origin = pixelIn(stage, event);
    this.corner = [unzoomed(event.clientX) - origin[0], unzoomed(event.clientY) - origin[1]];
    // A coordinate that is being typed must be taken before the selection changes.
    (stage as HTMLElement).focus({ preventScroll: true, focusVisible: false });
    stage.setPointerCapture(pointerId);
    this.pointers.set(pointerId, origin);
    this.cancel();
    if (this.pointers.size > 1) return;
    useViewport.setState({ refusal: null });
    const part = currentPart();
    const handle = button === Button.Main && part ? handleUnder(event.target) : null;
    const isFlat = (viewNameOf(useViewport.getState().view) ?? 'iso') !== 'iso';
    let action: Press['action'] = 'pan';
    if (handle && part) {
      if (moveOf(handle) >= 0) selectMove(part, moveOf(handle), controlOf(handle));
      action = new HandleDrag(part, handle, origin, handle.axis);
    } else if (!shiftKey && (button === Button.Right || (button === Button.Main && !isFlat))) {
      action = { pivot: pivotNear(origin) };
    }
    const reach = event.pointerType === 'touch' ? FINGER : MOUSE;
    this.press = { origin, button, reach, handle, action, hasMoved: false };
  }

  private move(event: PointerEvent): void {
    const last = this.pointers.get(event.pointerId);
    if (!last) return hover(handleUnder(event.target), pixelIn(event.currentTarget, event));
    const pixel: Pixel = [
      unzoomed(event.clientX) - this.corner[0],
      unzoomed(event.clientY) - this.corner[1],
    ];
    const step: Pixel = [pixel[0] - last[0], pixel[1] - last[1]];
    const { press } = this;
    if (press && !press.hasMoved) {
      if (distance(pixel, press.origin) < press.reach.clickSlop) return;
      // The browser is about to take this finger and scroll.
      if (!press.handle && scrollsPage(event) && Math.abs(step[1]) > Math.abs(step[0])) return;
      press.hasMoved = true;
      setCursor(null);
    }
    this.pointers.set(event.pointerId, pixel);
    const { view } = useViewport.getState();
    const other = [...this.pointers.values()].find((at) => at !== pixel);
    if (other) {
      const { shift, middle, spread } = pinchOf(last, pixel, other);
      moveCamera(zoom(pan(view, shift), middle, spread));
    } else if (press?.action instanceof HandleDrag) press.action.move(pixel, event.altKey);
    else if (press)
      moveCamera(press.action === 'pan' ? pan(view, step) : orbit(view, step, press.action.pivot));
  }

  private up(event: PointerEvent): void {
    const { press, drag } = this;
    this.pointers.delete(event.pointerId);
    this.press = null;
    if (press?.hasMoved) drag?.release();
    else if (press?.button === Button.Main) click(press);
  }
}
