import { type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import { clamp } from '../../core/math/vector.ts';
import { setCursor } from '../../state/view.ts';
import { Pointers, useTouchClaim } from '../layout/touch.ts';
import { pixelIn } from '../viewport/wheel.ts';
import { areaHeight, areaWidth, type Frame, MARGIN, pixelToX, STRIP } from './frame.ts';
import { KEYS, pan, pointAt, selectAt, showRange, zoom } from './navigation.ts';
import styles from './Plots.module.css';

/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLOP = 4;
const TAP_SLOP = 10;
/** Pixels of wheel travel that double the view's width. */
const WHEEL_DOUBLING = 250;
const WHEEL_LINE = 30;

interface Press {
  readonly start: number;
  readonly now: number;
  readonly pans: boolean;
}

/**
 * Covers a plot's data area. Drag zooms to a range; with Shift or the middle button it pans.
 * One finger moves the cursor, and two zoom and pan.
 */
export function PointerLayer({ frame, label }: { frame: Frame; label: string }) {
  const ref = useRef<HTMLDivElement>(null);
  const [press, setPress] = useState<Press | null>(null);
  const [fingers] = useState(() => new Pointers());
  const tap = useRef<number>(null);
  const width = areaWidth(frame);
  useTouchClaim(ref);

  useEffect(() => {
    const element = ref.current!;
    // React's wheel listeners are passive, and a pinch must not zoom the page.
    const onWheel = (event: WheelEvent) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
      const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (isSideways) pan((pixels * (event.deltaX || event.deltaY)) / width);
      else
        zoom(2 ** ((pixels * event.deltaY) / WHEEL_DOUBLING), pixelIn(element, event)[0] / width);
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [width]);

  const pixelOf = (event: PointerEvent) => clamp(pixelIn(event.currentTarget, event)[0], 0, width);
  const xOf = (pixel: number) => pixelToX(frame, MARGIN.left + pixel);
  const isRange = press && !press.pans && Math.abs(press.now - press.start) >= CLICK_SLOP;

  const onPointerDown = (event: PointerEvent) => {
    if (event.button > 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.pointerType === 'touch') {
      fingers.down(event);
      tap.current = fingers.count === 1 ? pixelOf(event) : null;
      return pointAt(xOf(pixelOf(event)));
    }
    const pans = event.shiftKey || event.button === 1;
    setPress({ start: pixelOf(event), now: pixelOf(event), pans });
  };
  const onPointerMove = (event: PointerEvent) => {
    const now = pixelOf(event);
    if (Math.abs(now - (tap.current ?? now)) >= TAP_SLOP) tap.current = null;
    const step = fingers.move(event);
    if (step && fingers.count > 1) {
      // In this order, because the whole view cannot be panned.
      zoom(1 / step.spread, (step.middle[0] - step.shift[0]) / width);
      pan(-step.shift[0] / width);
    } else if (press?.pans) pan((press.now - now) / width);
    else pointAt(xOf(now));
    if (press) setPress({ ...press, now });
  };
  const onPointerUp = (event: PointerEvent) => {
    if (tap.current !== null) selectAt(xOf(tap.current));
    if (!press || press.pans) return;
    const ends = [xOf(press.start), xOf(pixelOf(event))];
    if (Math.abs(pixelOf(event) - press.start) < CLICK_SLOP) selectAt(ends[0]);
    else showRange([Math.min(...ends), Math.max(...ends)]);
  };
  const onRelease = (event: PointerEvent) => {
    fingers.up(event);
    tap.current = null;
    setPress(null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, event.key)) return;
    event.preventDefault();
    KEYS[event.key](event.shiftKey);
  };

  const height = areaHeight(frame) + STRIP.gap + STRIP.height;
  return (
    <div
      ref={ref}
      className={styles.pointer}
      style={{ left: MARGIN.left, top: MARGIN.top, width, height }}
      role="application"
      aria-label={`${label} plot: the arrows move the cursor, plus and minus zoom, and 0 shows it all`}
      tabIndex={0}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onLostPointerCapture={onRelease}
      // A finger hides what it points at, so its cursor stays to be read.
      onPointerLeave={({ pointerType }) => pointerType !== 'touch' && setCursor(null)}
      onDoubleClick={() => showRange(null)}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => target.matches(':hover') || setCursor(null)}
    >
      {isRange && (
        <i
          style={{
            left: Math.min(press.start, press.now),
            width: Math.abs(press.now - press.start),
          }}
        />
      )}
    </div>
  );
}
