/** The points of every shown fillet that can be dragged. Taking hold of one focuses its contender. */
import { type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import { add, distance, dot, norm } from '../../core/math/vector.ts';
import type { Handle } from '../../core/method/method.ts';
import type { NumberOption } from '../../core/method/options.ts';
import { resetCorner } from '../../state/contenders.ts';
import { dropStep, inStep } from '../../state/in-step.ts';
import type { SceneContender } from '../../state/scene.ts';
import { focusContender, useView } from '../../state/view.ts';
import type { CornerPass } from '../../worker/protocol.ts';
import { unzoomed } from '../layout/display.ts';
import { contenderName, methodOf } from '../names.ts';
import { contenderColour } from '../theme/palette.ts';
import { ARROWS } from '../viewport/keys.ts';
import { translate, turnTowards } from '../viewport/overlay/svg.ts';
import {
  displacement,
  isOnScreen,
  type Lens,
  type Pixel,
  project,
  projectDirection,
} from '../viewport/space/camera.ts';
import { handlesOf } from './marks.ts';
import { Reshape, useReshape } from './reshape.ts';
import styles from './Reshape.module.css';
import { ReshapeReadout } from './ReshapeReadout.tsx';

/** In pixels: a press that moves less is a click, and an arrow key's step without and with Shift. */
const SLOP = 2;
const STEP = { fine: 2, coarse: 20 };

/** Another contender's ring is left out if it lies this near one of the focused contender's. */
const CLEARANCE = 14;

/** Follows the pointer through the window, because focusing a contender reorders the handles. */
function followPointer(down: PointerEvent, reshape: Reshape, lens: Lens, onEnd: () => void) {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const end = (finish: () => unknown) => {
    if (listening.signal.aborted) return;
    listening.abort();
    dropStep();
    finish();
    onEnd();
  };
  const cancel = () => end(() => reshape.cancel());
  const on = (type: `pointer${'move' | 'up' | 'cancel'}`, act: (by: Pixel) => void) =>
    addEventListener(
      type,
      ({ pointerId, clientX, clientY }) => {
        if (pointerId === down.pointerId)
          act([unzoomed(clientX - down.clientX), unzoomed(clientY - down.clientY)]);
      },
      options,
    );
  let hasMoved = false;
  const follow = (by: Pixel) =>
    reshape.moveTo(add(reshape.handle.point.slice(0, 3), displacement(lens, by)));
  on('pointermove', (by) => {
    hasMoved ||= norm(by) > SLOP;
    if (hasMoved) inStep(() => follow(by));
  });
  on('pointerup', (by) => {
    if (hasMoved) follow(by);
    end(() => reshape.release());
  });
  on('pointercancel', cancel);
  // The viewport's own keys would edit the path in the middle of the gesture.
  const onKeyDown = (event: globalThis.KeyboardEvent) => {
    event.stopPropagation();
    if (event.key === 'Escape') cancel();
  };
  addEventListener('keydown', onKeyDown, options);
  reshape.grab();
  return cancel;
}

/** The way along its track that an arrow key moves a handle. Across the track, up and right are more. */
function senseOf(arrow: Pixel, track: Pixel): number {
  const along = dot(arrow, track);
  return Math.sign(Math.abs(along) > 0.3 * norm(track) ? along : arrow[0] - arrow[1]);
}

interface FilletHandlesProps {
  lens: Lens;
  line: number;
  /** From the bottom up. */
  contenders: readonly SceneContender[];
  passes: Readonly<Record<string, CornerPass>>;
}

export function FilletHandles({ lens, line, contenders, passes }: FilletHandlesProps) {
  const focused = useView((view) => view.focused);
  const { reshape, landed } = useReshape();
  /** The handle whose figures are shown, and why. */
  const [active, setActive] = useState<{
    name: string;
    by: 'hover' | 'keys' | 'drag';
    /** The picture's top left corner in the window. */
    origin: Pixel;
  } | null>(null);
  const cancelDrag = useRef(() => {});
  useEffect(() => () => cancelDrag.current(), []);
  const isDragging = active?.by === 'drag';

  const inFront = passes[focused]
    ? handlesOf(passes[focused]).map(({ point }) => project(lens, point))
    : [];

  function draw(contender: SceneContender, handle: Handle) {
    const name = `${contender.key}-${handle.id}`;
    const spec = methodOf(contender, 'blend')?.options[handle.option] as NumberOption | undefined;
    const own = reshape?.isOf(contender.key, handle) && reshape.isCurrent ? reshape : null;
    const isActive = active?.name === name;
    const pixel = project(lens, own && landed && isActive ? landed.point : handle.point);
    // The marks may still be those of the blend before.
    if (!spec || !(isOnScreen(lens, pixel) || isActive)) return null;
    const isCovered = inFront.some((other) => distance(other, pixel) < CLEARANCE);
    if (contender.key !== focused && isCovered && !isActive) return null;
    const track = projectDirection(lens, handle.direction);

    const activate = (by: 'hover' | 'keys' | 'drag', element: SVGGElement) => {
      const { left, top } = element.ownerSVGElement!.getBoundingClientRect();
      setActive({ name, by, origin: [unzoomed(left), unzoomed(top)] });
    };
    const leave = (by: string) =>
      setActive((now) => (now?.name === name && now.by === by ? null : now));

    function onPointerDown(event: PointerEvent<SVGGElement>) {
      if (event.button !== 0) return;
      event.stopPropagation();
      if (isDragging) return;
      focusContender(contender.key);
      activate('drag', event.currentTarget);
      const drag = new Reshape(contender, line, handle);
      cancelDrag.current = followPointer(event, drag, lens, () => leave('drag'));
    }

    function onKeyDown(event: KeyboardEvent<SVGGElement>) {
      const arrow = ARROWS[event.key.toLowerCase()];
      const resets = event.key === 'Delete' || event.key === 'Backspace';
      if (!arrow && !resets) return;
      event.preventDefault();
      if (!arrow) return resetCorner(line);
      focusContender(contender.key);
      activate('keys', event.currentTarget);
      const step = (event.shiftKey ? STEP.coarse : STEP.fine) / lens.scale;
      const nudged = own ?? new Reshape(contender, line, handle);
      nudged.moveBy(handle.direction, senseOf(arrow, track) * step);
    }

    return (
      <g
        key={name}
        className={styles.handle}
        color={contenderColour(contender.slot)}
        transform={translate(pixel)}
        role="slider"
        tabIndex={0}
        aria-label={`${spec.label} of ${contenderName(contender)}`}
        aria-valuenow={handle.value}
        aria-valuemin={spec.min}
        aria-valuemax={spec.max}
        data-testid={`fillet-handle-${name}`}
        data-rank={contender.key === focused ? 'front' : inFront.length > 0 ? 'back' : undefined}
        data-active={isActive ? active.by : undefined}
        onPointerEnter={({ currentTarget }) => isDragging || activate('hover', currentTarget)}
        onPointerLeave={() => leave('hover')}
        onPointerDown={onPointerDown}
        onKeyDown={onKeyDown}
        onBlur={() => leave('keys')}
        onDoubleClick={(event) => {
          event.stopPropagation();
          resetCorner(line);
        }}
      >
        <circle className={styles.halo} />
        <path d="M-13 -4L-18 0L-13 4ZM13 -4L18 0L13 4Z" transform={turnTowards(track)} />
        <circle className={styles.ring} />
        {isActive && (
          <ReshapeReadout
            {...{ contender, handle, spec }}
            reshape={own}
            at={[active.origin[0] + pixel[0], active.origin[1] + pixel[1]]}
            from={project(lens, (own?.handle ?? handle).point)}
            picture={lens}
          />
        )}
      </g>
    );
  }

  return (
    <>
      {contenders.flatMap((contender) =>
        handlesOf(passes[contender.key]).map((handle) => draw(contender, handle)),
      )}
      {isDragging && landed && <rect className={styles.shield} width="100%" height="100%" />}
    </>
  );
}
