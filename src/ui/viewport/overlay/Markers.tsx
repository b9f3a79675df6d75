/** What moves along the path or marks a place on it: the start, the cursor and the tools. */
import type { Frame } from '../../../core/geometry/path.ts';
import { placeOf } from '../../../state/planning.ts';
import { useResults } from '../../../state/results.ts';
import { useScene } from '../../../state/scene.ts';
import { useView } from '../../../state/view.ts';
import { contenderColour } from '../../theme/palette.ts';
import { usePaintOrder } from '../contenders.ts';
import { type Part, placeAtStation, shownSelection } from '../part.ts';
import { isOnScreen, type Lens, type Pixel, project, type Projection } from '../space/camera.ts';
import { chainPoint } from '../space/chain.ts';
import styles from './overlay.module.css';
import { translate, turnTowards } from './svg.ts';

interface Props {
  part: Part;
  view: Projection;
}

/** Up to so many `moves` each get an arrow if long enough. Of more, only the first `few` do. */
const ARROWS = { moves: 40, few: 4, leastPixels: 70 };

export function StartAndDirection({ part: { chain, range }, view }: Props) {
  const at = (place: number) => project(view, chainPoint(chain, place));
  const between = (a: Pixel, b: Pixel): Pixel => [b[0] - a[0], b[1] - a[1]];
  const arrows = [];
  const count = range[1] - range[0];
  for (let move = range[0]; move < range[0] + (count > ARROWS.moves ? ARROWS.few : count); move++) {
    // Off the middle, where an arc has its handle.
    const pixel = at(move + 0.35);
    const heading = between(pixel, at(move + 0.351));
    if (1000 * Math.hypot(...heading) < ARROWS.leastPixels || !isOnScreen(view, pixel)) continue;
    arrows.push(
      <path
        key={move}
        d="M-4 -5L2 0L-4 5"
        transform={`${translate(pixel)} ${turnTowards(heading)}`}
      />,
    );
  }
  const start = at(range[0]);
  return (
    <g className={styles.direction} aria-hidden>
      {arrows}
      {range[1] > range[0] && isOnScreen(view, start) && (
        <g transform={translate(start)} data-testid="start-marker">
          <circle r={9} />
          <text x={-14} y={4}>
            Start
          </text>
        </g>
      )}
    </g>
  );
}

/** A circle of its own tolerance about each corner that has one. */
export function OwnTolerances({ part, view }: Props) {
  const corners = useScene((scene) => scene.cornerTolerances);
  return corners.map(({ line, tolerance }) => {
    const move = shownSelection(part, { line });
    const pixel = project(view, chainPoint(part.chain, move + 1));
    const radius = tolerance * view.scale;
    if (move < 0 || radius > view.width || !isOnScreen(view, pixel, radius)) return null;
    return (
      <circle
        key={line}
        className={styles.guides}
        transform={translate(pixel)}
        r={radius}
        data-testid="own-tolerance"
      />
    );
  });
}

export function CursorMark({ part, view }: Props) {
  const cursor = useView((state) => state.cursor);
  if (!cursor || part.range[0] === part.range[1]) return null;
  const pixel = project(
    view,
    chainPoint(part.centre.chain, placeAtStation(part.centre, cursor.station)),
  );
  return (
    isOnScreen(view, pixel) && (
      <path
        className={styles.cursor}
        transform={translate(pixel)}
        d="M-13 0h6M7 0h6M0 -13v6M0 7v6M7 0A7 7 0 1 0 -7 0A7 7 0 1 0 7 0"
        data-testid="viewport-cursor"
        data-line={cursor.line}
      />
    )
  );
}

/**
 * In a race each is smaller than the one below it, so that level tools all stay in sight. With
 * `near`, a list of stations, only tools between its ends are shown.
 */
export function Tools({ view, near, frame }: { view: Lens; near?: Float64Array; frame?: Frame }) {
  const tools = useResults((state) => state.tools);
  const results = useResults((state) => state.contenders);
  const isRace = useView((state) => placeOf(state)?.axis === 'time');
  const contenders = usePaintOrder();
  return contenders.map(({ key, slot }, rank) => {
    const tool = tools[key];
    if (!tool || (near && (tool.station < near[0] || tool.station > near.at(-1)!))) return null;
    // A plan that has yet to reach the cursor leaves its tool behind, which would only mislead.
    if (!isRace && !results[key]?.outcome?.report) return null;
    const pixel = project(view, frame === 'machine' ? tool.position : tool.tip);
    return (
      isOnScreen(view, pixel, 10) && (
        <circle
          key={key}
          className={styles.tool}
          transform={translate(pixel)}
          r={
            isRace ? 4.5 + (contenders.length - 1 - rank) * (contenders.length > 3 ? 1.25 : 2) : 3.5
          }
          fill={contenderColour(slot)}
          data-testid={`tool-${key}`}
        />
      )
    );
  });
}
