/** The corner in its own plane. */
import { Scan } from 'lucide-react';
import { type PointerEvent, useRef, useState } from 'react';
import { useResults } from '../../state/results.ts';
import type { SceneContender } from '../../state/scene.ts';
import { focusContender } from '../../state/view.ts';
import type { Corner, CornerPass } from '../../worker/protocol.ts';
import { IconButton } from '../controls/Button.tsx';
import { Pointers, scrollsPage, useTouchClaim } from '../layout/touch.ts';
import { contenderName } from '../names.ts';
import { SimulatedPath } from '../servo/SimulatedPath.tsx';
import { contenderColour } from '../theme/palette.ts';
import { unitOf, useUnits } from '../units.ts';
import { Tools } from '../viewport/overlay/Markers.tsx';
import { ScaleBar } from '../viewport/overlay/ScaleBar.tsx';
import { translate, turnTowards } from '../viewport/overlay/svg.ts';
import { usePaintOrder } from '../viewport/contenders.ts';
import {
  isOnScreen,
  type Lens,
  pan,
  type Pixel,
  project,
  type Size,
  zoom,
} from '../viewport/space/camera.ts';
import { useViewport } from '../viewport/store.ts';
import { useWheelZoom } from '../viewport/wheel.ts';
import { CurvatureComb, Dimension, placeDimension } from './Annotations.tsx';
import { pointAtStation } from './corner-curve.ts';
import { Explanation, Scaffold } from './Explanation.tsx';
import { pathData } from './figure.ts';
import { FilletHandles } from './FilletHandles.tsx';
import styles from './Loupe.module.css';
import type { LabelBox } from './marks.ts';
import { Setpoints } from './Setpoints.tsx';
import { useLens } from './use-lens.ts';

/** The top left corner, where the scale is written. */
const SCALE_BAR: LabelBox = { centre: [60, 12], half: [60, 12] };

function Programmed({ lens, corner }: { lens: Lens; corner: Corner }) {
  const { position, count } = corner.programmed;
  const halfWidth = corner.tolerance * lens.scale;
  const band = pathData(lens, position, count, halfWidth + 2);
  return (
    <>
      {halfWidth > 0 && (
        <g className={styles.band} data-testid="loupe-band">
          <path d={band} strokeWidth={2 * halfWidth + 1} />
          <path d={band} strokeWidth={Math.max(0, 2 * halfWidth - 1)} />
        </g>
      )}
      <path className={styles.programmed} d={pathData(lens, position, count)} />
    </>
  );
}

/** An arrow where the programmed path leaves the picture. */
function Direction({ lens, corner: { programmed, station } }: { lens: Lens; corner: Corner }) {
  const at = (pixels: number) =>
    project(lens, pointAtStation(programmed, station + pixels / lens.scale));
  let pixels = 0;
  while (pixels < lens.width + lens.height && isOnScreen(lens, at(pixels + 4), -10)) pixels += 4;
  const [tail, head] = [at(pixels - 4), at(pixels)];
  const heading: Pixel = [head[0] - tail[0], head[1] - tail[1]];
  if (pixels < 20 || Math.hypot(...heading) < 1) return null;
  return (
    <path
      className={styles.programmed}
      d="M-7 -6L0 0L-7 6"
      transform={`${translate(head)} ${turnTowards(heading)}`}
    />
  );
}

function Curve({
  lens,
  contender,
  pass,
}: {
  lens: Lens;
  contender: SceneContender;
  pass: CornerPass;
}) {
  return (
    <path
      className={styles.curve}
      d={pathData(lens, pass.curve.position, pass.curve.count)}
      data-testid={`loupe-curve-${contender.key}`}
      onPointerDown={() => focusContender(contender.key)}
    >
      <title>{contenderName(contender)}</title>
    </path>
  );
}

export function Drawing({
  corner,
  size,
  fontSize,
}: {
  corner: Corner;
  size: Size;
  fontSize: number;
}) {
  const passes = useResults((results) => results.cornerPasses);
  const dimmed = useViewport((state) => state.dimmed);
  const order = usePaintOrder();
  const contenders = order.filter(({ key }) => passes[key]);
  const focused = order[order.length - 1];
  const focusedPass = passes[focused.key];
  const { lens, isManual, place, reset } = useLens(
    corner,
    contenders.map(({ key }) => passes[key]),
    size,
  );
  const unit = unitOf('length', useUnits());
  // A diagram at the vertex needs the room more than a deviation of nothing does.
  const isCrowded =
    focusedPass?.deviation < 1e-9 && focusedPass.marks.some((mark) => mark.schematic);
  const dimension =
    focusedPass && !isCrowded ? placeDimension(lens, corner, focusedPass, unit, fontSize) : null;
  const svg = useRef<SVGSVGElement>(null);
  const grip = useRef<Lens>(null);
  const [pointers] = useState(() => new Pointers());
  useTouchClaim(svg, '[role=slider]');
  useWheelZoom(svg, (pixel, factor) => place(zoom(lens, pixel, factor)));

  function onPointerDown(event: PointerEvent) {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = lens;
    pointers.down(event);
  }

  function onPointerMove(event: PointerEvent) {
    const step = pointers.move(event);
    if (!step || !grip.current) return;
    // On a page that scrolls, one finger is the page's.
    if (pointers.count === 1 && scrollsPage(event)) return;
    const moved = zoom(pan(grip.current, step.shift), step.middle, step.spread);
    if (place(moved)) grip.current = moved;
  }

  const inkOf = ({ key, slot }: SceneContender) => ({
    color: contenderColour(slot),
    className: dimmed.includes(key) ? styles.dimmed : undefined,
  });

  return (
    <>
      <svg
        ref={svg}
        role="group"
        aria-label={`The corner at the end of line ${corner.line}, magnified`}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onLostPointerCapture={(event) => pointers.up(event)}
        onDoubleClick={reset}
      >
        <Programmed lens={lens} corner={corner} />
        {focusedPass && (
          <g {...inkOf(focused)}>
            <CurvatureComb lens={lens} pass={focusedPass} />
          </g>
        )}
        {contenders.map((contender) => (
          <g
            key={contender.key}
            {...inkOf(contender)}
            data-focused={contender === focused ? '' : undefined}
          >
            {contender !== focused && <Scaffold lens={lens} pass={passes[contender.key]} />}
            <Curve lens={lens} contender={contender} pass={passes[contender.key]} />
          </g>
        ))}
        <SimulatedPath lens={lens} around={corner.station} />
        <Direction lens={lens} corner={corner} />
        <circle
          className={styles.vertex}
          transform={translate(project(lens, corner.vertex))}
          r={2.5}
          data-testid="loupe-vertex"
        />
        <Setpoints lens={lens} contenders={contenders} passes={passes} fontSize={fontSize - 1} />
        {focusedPass && (
          <g {...inkOf(focused)}>
            <Explanation
              lens={lens}
              corner={corner}
              pass={focusedPass}
              fontSize={fontSize - 1}
              taken={dimension ? [SCALE_BAR, dimension] : [SCALE_BAR]}
            />
            {dimension && <Dimension lens={lens} {...dimension} />}
          </g>
        )}
        <Tools view={lens} near={corner.programmed.station} />
        <FilletHandles lens={lens} line={corner.line} contenders={contenders} passes={passes} />
      </svg>
      <span className={styles.scale}>
        <ScaleBar scale={lens.scale} testId="loupe-scale" />
      </span>
      {isManual && (
        <IconButton className={styles.reset} icon={Scan} label="Fit the corner" onClick={reset} />
      )}
    </>
  );
}
