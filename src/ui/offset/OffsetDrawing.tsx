/** The loops that were trimmed from the raw offset, and the tool rolling along what is left. */
import { useMemo } from 'react';
import type { Program, ToolOffset } from '../../core/gcode/program.ts';
import { subtract, type Vector } from '../../core/math/vector.ts';
import { useResults } from '../../state/results.ts';
import { contenderColour } from '../theme/palette.ts';
import { usePaintOrder } from '../viewport/contenders.ts';
import { type Part, placeAtStation } from '../viewport/part.ts';
import { isOnScreen, project, type Projection } from '../viewport/space/camera.ts';
import { buildChain, chainPoint } from '../viewport/space/chain.ts';
import { flatten, screenBox } from '../viewport/space/flatten.ts';
import { Polyline, tenths } from '../viewport/space/polyline.ts';
import styles from './Offset.module.css';

interface Props {
  part: Part;
  view: Projection;
}

const MOST_VERTICES = 6000;
/** A circle with a longer radius, in pixels, is too near to be seen as one. */
const LARGEST_CIRCLE = 20_000;

const line = new Polyline();

function Discarded({ points, view }: { points: Float64Array; view: Projection }) {
  const chain = useMemo(() => {
    const count = points.length / 4 - 1;
    const style = Uint8Array.from({ length: count }, (_, link) => points[4 * link + 7]);
    return buildChain({ count, points, stride: 4, style });
  }, [points]);
  const detail = { window: screenBox(view, 4), sag: 0.2, budget: MOST_VERTICES, style: 1 };
  flatten(chain, view, detail, line.clear());
  return <path className={styles.discarded} d={line.toPathData()} data-testid="offset-discarded" />;
}

/** The focused contender's tool: under the cursor, in playback, or else at the contour's start. */
function Cutter({ part, view, program }: Props & { program: Program }) {
  const { key, slot } = usePaintOrder().at(-1)!;
  const tool = useResults((results) => results.tools[key]);
  const { radius, shift, normal } = program.toolOffset as ToolOffset;
  const { chain, drawing } = part.centre;
  const first = useMemo(() => shift.findIndex((d) => d !== 0), [shift]);
  if (first < 0 || radius * view.scale > LARGEST_CIRCLE) return null;

  const place = tool ? placeAtStation(part.centre, tool.station) : first;
  const move = Math.min(Math.floor(place), drawing.move[drawing.count - 1]);
  const centre = tool?.tip.slice(0, 3) ?? chainPoint(chain, place);
  const axis = normal[shift[move] ? move : first];
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const pixel = project(view, centre);
  if (!isOnScreen(view, pixel, radius * view.scale)) return null;
  const towards = (along: number, across: number): Vector =>
    subtract(project(view, centre.with(u, centre[u] + along).with(v, centre[v] + across)), pixel);

  const near = (step: number) =>
    chainPoint(chain, Math.max(move, Math.min(move + 1, place + step)));
  const heading = subtract(near(1e-4), near(-1e-4));
  const reach = shift[move] / Math.hypot(heading[u], heading[v]);
  const [x, y] = towards(-reach * heading[v], reach * heading[u]).map((d, a) =>
    tenths(d + pixel[a]),
  );
  return (
    <g className={styles.cutter} color={contenderColour(slot)}>
      <circle
        r={1}
        transform={`matrix(${[...towards(radius, 0), ...towards(0, radius), ...pixel].join(' ')})`}
        data-testid="offset-tool"
      />
      {Math.abs(reach) > 0 && Number.isFinite(reach) && (
        <>
          <line x1={pixel[0]} y1={pixel[1]} x2={x} y2={y} />
          <circle className={styles.contact} cx={x} cy={y} r={3} data-testid="offset-contact" />
        </>
      )}
    </g>
  );
}

export function OffsetDrawing({ part, view }: Props) {
  const { program } = part.drawing.offset!;
  const { discarded } = program.toolOffset!;
  return (
    <g aria-hidden>
      {discarded.length > 0 && <Discarded points={discarded} view={view} />}
      <Cutter part={part} view={view} program={program} />
    </g>
  );
}
