/** The two distances of a place picked from the list, drawn as on a drawing. */
import type { Gap } from '../../../core/audit/deviation-witness.ts';
import { addScaled, clamp, subtract } from '../../../core/math/vector.ts';
import { useView } from '../../../state/view.ts';
import { formatDeviation } from '../../scoreboard/standings.ts';
import { unitOf, useUnits } from '../../units.ts';
import { uncoveredWidth } from '../framing.ts';
import { isOnScreen, type Pixel, project, type Projection } from '../space/camera.ts';
import styles from './deviation.module.css';
import { magnificationOf, useSurvey } from './survey.ts';

/** In pixels: from the middle of a dimension to its label, and the room that the label needs. */
const LEADER = { across: 30, up: 62, label: 160 };
const MARGIN = 8;

interface DimensionProps {
  gap: Gap;
  name: string;
  view: Projection;
  /** Its label goes above, or else below. */
  isAbove: boolean;
}

function Dimension({ gap: { programmed, tool, distance, isOver }, ...rest }: DimensionProps) {
  const { name, view, isAbove } = rest;
  const factor = useView(magnificationOf);
  const units = useUnits();
  const from = project(view, programmed);
  const to = project(view, addScaled(programmed, subtract(tool, programmed), factor));
  const [x, y]: Pixel = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  if (!isOnScreen(view, [x, y])) return null;
  const left = clamp(x + LEADER.across, MARGIN, uncoveredWidth() - LEADER.label);
  const level = y + (isAbove ? -1 : 1) * LEADER.up;
  const foot = [Math.max(x, left + MARGIN), level + (isAbove ? MARGIN : -MARGIN)];
  return (
    <g data-over={isOver}>
      <path className={styles.leader} d={`M${x} ${y}L${foot}`} />
      <path className={styles.gap} d={`M${from}L${to}`} />
      <path className={styles.ends} d={`M${from}h0M${to}h0`} />
      <text x={left} y={level + 4}>
        <tspan>{formatDeviation(distance, unitOf('length', units))}</tspan> {name}
      </text>
    </g>
  );
}

export function Dimensions({ view }: { view: Projection }) {
  const chosen = useSurvey((state) => state.chosen);
  const isSelected = useView(({ selection }) => selection?.line === chosen?.line);
  if (!chosen || !isSelected) return null;
  const { fromVertex, fromLines } = chosen;
  const heightOf = (gap: Gap) => project(view, gap.programmed)[1] + project(view, gap.tool)[1];
  const isVertexAbove = !fromVertex || !fromLines || heightOf(fromVertex) <= heightOf(fromLines);
  return (
    <g className={styles.dimensions} data-testid="dimensions">
      {fromVertex && (
        <Dimension gap={fromVertex} name="from the vertex" view={view} isAbove={isVertexAbove} />
      )}
      {fromLines && (
        <Dimension gap={fromLines} name="from the lines" view={view} isAbove={!isVertexAbove} />
      )}
    </g>
  );
}
