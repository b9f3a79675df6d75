/** The control polygons of splines, with a handle at each inner control point. */
import { splineSourceOf } from '../../../core/gcode/program.ts';
import { useView } from '../../../state/view.ts';
import { formatPlain } from '../../units.ts';
import { whyFixed } from '../edit/edits.ts';
import { isAsWritten, type Part, placeAtStation, selectedHandle, shownSelection } from '../part.ts';
import { project, type Projection } from '../space/camera.ts';
import { type Handle, useViewport } from '../store.ts';
import { layOutControls } from './control-layout.ts';
import { isSameHandle, showsAllHandles } from './handle-layout.ts';
import styles from './overlay.module.css';
import { translate } from './svg.ts';

/** A polygon with more handles than this names only the weight of the one in hand. */
const ALL_WEIGHTS_UP_TO = 12;

interface Props {
  part: Part;
  view: Projection;
}

function ControlPolygon({ part, view, move }: Props & { move: number }) {
  const selection = useView((state) => state.selection);
  const drag = useViewport((state) => state.drag);
  const hovered = useViewport((state) => state.hovered);
  const { program } = part;
  if (!isAsWritten(part, move + 1)) return null;
  const { points, weights } = program.splines[program.shape[move]];
  const chosen = selectedHandle(part, selection);
  const active = drag?.handle ?? hovered;
  const kept = [active, chosen].find((handle) => handle?.index === move)?.control;
  const { polygon, handles } = layOutControls(points, view, kept);
  return (
    <>
      <path className={styles.polygon} d={polygon} data-testid={`control-polygon-${move}`} />
      {handles.map(({ control, pixel }) => {
        const handle: Handle = { kind: 'control', index: move, control };
        const [isActive, isChosen] = [active, chosen].map((other) => isSameHandle(handle, other));
        const reason = whyFixed(part, handle);
        const isNamed = isActive || isChosen || handles.length <= ALL_WEIGHTS_UP_TO;
        return (
          <g
            key={control}
            className={styles.control}
            transform={translate(drag && isActive ? project(view, drag.point) : pixel)}
          >
            {isNamed && weights[control] !== 1 && (
              <text x={9} y={-7}>
                w {formatPlain(weights[control], 4)}
              </text>
            )}
            <g
              className={styles.handle}
              role="button"
              aria-label={`Control point ${control + 1} of the spline on line ${program.line[move]}`}
              aria-pressed={isChosen}
              data-testid={`control-${move}-${control}`}
              data-handle="control"
              data-index={move}
              data-control={control}
              data-fixed={reason}
              data-active={isActive ? '' : undefined}
            >
              {reason && <title>{reason}</title>}
              <circle r={9} />
              <rect x={-3.5} y={-3.5} width={7} height={7} />
            </g>
          </g>
        );
      })}
    </>
  );
}

/** A long program shows only the splines at the selection and under the pointer. */
export function ControlPolygons({ part, view }: Props) {
  const selection = useView((state) => state.selection);
  const pointed = useView(({ cursor, playback }) =>
    cursor && !playback.playing ? Math.floor(placeAtStation(part, cursor.station)) : -1,
  );
  const [first, end] = part.range;
  const selected = shownSelection(part, selection);
  const moves = showsAllHandles(part)
    ? Array.from({ length: end - first }, (_, i) => first + i)
    : [...new Set([pointed, ...(selected < 0 ? [] : [selected, selected + 1])])];
  return moves
    .filter((move) => move >= first && move < end && splineSourceOf(part.program, move))
    .map((move) => <ControlPolygon key={move} part={part} view={view} move={move} />);
}
