/** Which way the tool points: along the programmed path, and at the cursor or in playback. */
import { memo } from 'react';
import { mapPoint, type Table, toolDirection } from '../../../core/machine/kinematics.ts';
import { DEGREE } from '../../../core/math/units.ts';
import { addScaled, type Vector } from '../../../core/math/vector.ts';
import { useResults } from '../../../state/results.ts';
import { contenderColour } from '../../theme/palette.ts';
import { usePaintOrder } from '../contenders.ts';
import { moveAtPlace, type Part, RAPID, tableRadius } from '../part.ts';
import { project, type Projection } from '../space/camera.ts';
import { chainPoint } from '../space/chain.ts';
import { flatten, screenBox } from '../space/flatten.ts';
import { Polyline, tenths } from '../space/polyline.ts';
import { poseOf } from '../space/table-links.ts';
import styles from './overlay.module.css';
import { translate } from './svg.ts';

interface Props {
  part: Part;
  view: Projection;
  table: Table;
}

/** In pixels. The gap widens where the path in view would need more than `most` of them. */
const WHISKER = { length: 22, gap: 16, most: 300 };
/** In pixels from the tip. */
const TOOL = { cutter: 34, holder: 62 };
const RIM_POINTS = 48;
const UP = [0, 0, 1];

const line = new Polyline();

const pathThrough = (view: Projection, points: readonly Vector[]): string =>
  `M${points.map((point) => project(view, point).map(tenths)).join('L')}`;

/** Places on the cutting moves in view, evenly spaced on the screen. */
function spacedPlaces({ chain, range }: Part, view: Projection): number[] {
  flatten(chain, view, { window: screenBox(view), sag: 1, budget: 5000, range }, line.clear());
  const { x, y, place, joined, count } = line;
  const lengths = Array.from({ length: count }, (_, k) =>
    joined[k] && chain.style[Math.floor(place[k - 1])] !== RAPID
      ? Math.hypot(x[k] - x[k - 1], y[k] - y[k - 1])
      : 0,
  );
  const gap = Math.max(WHISKER.gap, lengths.reduce((sum, one) => sum + one, 0) / WHISKER.most);
  const places: number[] = [];
  let next = gap / 2;
  lengths.forEach((length, k) => {
    for (; next < length; next += gap)
      places.push(place[k - 1] + (next / length) * (place[k] - place[k - 1]));
    next -= length;
  });
  return places;
}

export const ToolDirections = memo(function ToolDirections({ part, view, table }: Props) {
  const whiskers = spacedPlaces(part, view).map((place) => {
    const move = moveAtPlace(part, place);
    const tip = chainPoint(part.chain, place);
    const direction = toolDirection(table, poseOf(part.program, move, place - move));
    return pathThrough(view, [tip, addScaled(tip, direction, WHISKER.length / view.scale)]);
  });
  return <path className={styles.whiskers} d={whiskers.join('')} data-testid="tool-directions" />;
});

/** A disc about the C axis, with a spoke that shows how far it has turned. */
function TableTop({ part, view, table, position }: Props & { position: Vector }) {
  const radius = tableRadius(part);
  const [x, y, z] = table.pivot;
  const onTable = (reach: number, angle: number) => {
    const point = [
      x + reach * Math.cos(angle),
      y + reach * Math.sin(angle),
      z,
      ...position.slice(3),
    ];
    mapPoint(table, 'machine', point);
    return point;
  };
  const rim = Array.from({ length: RIM_POINTS + 1 }, (_, k) =>
    onTable(radius, (2 * Math.PI * k) / RIM_POINTS),
  );
  return (
    <path
      className={styles.table}
      d={pathThrough(view, [onTable(0, 0), ...rim])}
      data-testid="table-top"
    />
  );
}

/** The focused contender's tool. On the machine it stands upright, and the table moves instead. */
export function ToolBody({ part, view, table }: Props) {
  const focused = usePaintOrder().at(-1);
  const tool = useResults((results) => focused && results.tools[focused.key]);
  const { axes } = part.program;
  if (!focused || tool?.position.length !== axes.length) return null;
  const isOnMachine = part.frame === 'machine';
  const tip = (isOnMachine ? tool.position : tool.tip).slice(0, 3);
  const direction = isOnMachine ? UP : toolDirection(table, tool.position);
  const along = (pixels: number) => addScaled(tip, direction, pixels / view.scale);
  const angles = axes.map(
    (axis, a) => `${axis} ${(tool.position[a] / DEGREE).toFixed(1).replace('-', '−')}°`,
  );
  return (
    <g className={styles.toolBody} color={contenderColour(focused.slot)} data-testid="tool-body">
      {isOnMachine && <TableTop part={part} view={view} table={table} position={tool.position} />}
      <path className={styles.cutter} d={pathThrough(view, [tip, along(TOOL.cutter)])} />
      <path
        className={styles.holder}
        d={pathThrough(view, [along(TOOL.cutter), along(TOOL.holder)])}
        data-testid="tool-holder"
      />
      <text transform={translate(project(view, tip))} x={14} y={18}>
        {angles.slice(3).join(' · ')}
      </text>
    </g>
  );
}
