/** The motion in the space of station, acceleration and v², under the ceiling that jerk sets. */
import { type KeyboardEvent, type PointerEvent, useCallback, useMemo, useState } from 'react';
import { jerkCeiling } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useAnswer } from '../../state/use-answer.ts';
import { useView } from '../../state/view.ts';
import { Pointers } from '../layout/touch.ts';
import type { Frame } from '../plots/frame.ts';
import plot from '../plots/Plots.module.css';
import { type Range, roundUp, tickFormat, ticksOf } from '../plots/scale.ts';
import { type Quantity, unitOf, useUnits } from '../units.ts';
import type { Painting } from './paint.ts';
import styles from './Phase.module.css';
import { useDotColour, usePhaseState, useReach } from './phase-state.ts';
import type { Layer } from './scene.ts';
import {
  accelerationsOf,
  type Projection,
  projectionOf,
  type StateBox,
  turned,
} from './state-space.ts';

type State = Parameters<Projection>;

const MESH = { stations: 49, accelerations: 21 };
/** Accelerations are differenced over at least this part of the window. */
const FINEST = 2000;
const RADIANS_A_PIXEL = 0.006;
const TURNS: Partial<Record<string, [yaw: number, pitch: number]>> = {
  ArrowLeft: [0.1, 0],
  ArrowRight: [-0.1, 0],
  ArrowDown: [0, 0.1],
  ArrowUp: [0, -0.1],
};

interface Space {
  readonly box: StateBox;
  readonly project: Projection;
}

/** An SVG path, with the pen lifted outside the box. */
function through({ box: { stations, reach, top }, project }: Space, states: readonly State[]) {
  let isDown = false;
  const commands = states.map(([s, a, speed2]) => {
    const wasDown = isDown;
    isDown = s >= stations[0] && s <= stations[1] && Math.abs(a) <= reach && speed2 <= top;
    return isDown ? `${wasDown ? 'L' : 'M'}${project(s, a, speed2).map((x) => x.toFixed(1))}` : '';
  });
  return commands.join('');
}

const spread = ([from, to]: Range, count: number) =>
  Array.from({ length: count }, (_, k) => Math.min(to, from + ((to - from) * k) / (count - 1)));

function Ceiling(space: Space) {
  const { box } = space;
  const focused = useView((view) => view.focused);
  const outcome = useResults((results) => results.contenders[focused]?.outcome);
  const question = useCallback(async () => {
    const stations = spread(box.stations, MESH.stations);
    const accelerations = spread([-box.reach, box.reach], MESH.accelerations);
    const heights = await jerkCeiling(focused, stations, accelerations, box.top);
    return (
      heights && stations.map((s, i) => accelerations.map((a, k): State => [s, a, heights[i][k]]))
    );
  }, [focused, box]);
  const rows = useAnswer(question, outcome).answer;
  if (!rows) return null;
  const columns = rows[0].map((_, k) => rows.map((row) => row[k]));
  const mesh = [...rows, ...columns].map((line) => through(space, line)).join('');
  return <path className={styles.ceiling} d={mesh} data-testid="jerk-ceiling" />;
}

/** The floor's grid, and the three scales along the nearest edges. */
function Scales(space: Space) {
  const units = useUnits();
  const { stations, reach, top } = space.box;
  const [from, to] = stations;
  const scale = (
    name: string,
    quantity: Quantity,
    range: Range,
    edge: (value: number) => State,
    across: (value: number) => State,
    label: { dx?: number; dy: number; textAnchor: 'start' | 'end' },
  ) => {
    const unit = unitOf(quantity, units);
    const [a, b] = range.map((end) => space.project(...edge(end)));
    const length = Math.hypot((b[0] - a[0]) / 2.5, b[1] - a[1]);
    // Fewer steps could leave a signed scale with nothing but its 0.
    const steps = Math.max(range[0] < 0 ? 5 : 2.5, length / 26);
    const ticks = ticksOf([range[0] * unit.scale, range[1] * unit.scale], steps);
    const last = ticks.length - 1;
    return ticks.map((tick, k) => {
      const [[x, y], far] = [edge, across].map((at) => space.project(...at(tick / unit.scale)));
      const text =
        k === last && name ? `${tickFormat(ticks)(tick)} ${name}` : tickFormat(ticks)(tick);
      return (
        <g key={tick}>
          <path className={styles.floor} d={`M${x},${y}L${far}`} />
          {length > 26 && (k > 0 || tick !== 0) && (
            <text x={x} y={y} {...label}>
              {text}
            </text>
          )}
        </g>
      );
    });
  };
  const edges: State[] = [
    [from, -reach, top],
    [from, -reach, 0],
    [to, -reach, 0],
    [to, reach, 0],
  ];
  return (
    <g className={styles.scales}>
      {scale(
        '',
        'speed2',
        [0, top],
        (z) => [from, -reach, z],
        (z) => [from, reach, z],
        { dx: -6, dy: 4, textAnchor: 'end' },
      )}
      {scale(
        unitOf('length', units).label,
        'length',
        stations,
        (s) => [s, -reach, 0],
        (s) => [s, reach, 0],
        { dy: 14, textAnchor: 'end' },
      )}
      {scale(
        unitOf('acceleration', units).label,
        'acceleration',
        [-reach, reach],
        (a) => [to, a, 0],
        (a) => [from, a, 0],
        { dx: 8, dy: 10, textAnchor: 'start' },
      )}
      <path stroke="var(--border-strong)" d={through(space, edges)} />
    </g>
  );
}

function Trajectory({
  layer: { curve, look, ink },
  colourOf,
  ...space
}: Space & { layer: Layer } & Pick<Painting, 'colourOf'>) {
  const [from, to] = space.box.stations;
  const states = useMemo(() => {
    const accelerations = accelerationsOf(curve, (to - from) / FINEST);
    return Array.from(curve.station, (s, i): State => [s, accelerations[i], curve.speed2[i]]);
  }, [curve, from, to]);
  const arcs = new Map<string, string>();
  for (let start = 0, end = 1; end < states.length; end++) {
    if (end < states.length - 1 && (ink || curve.binding[end] === curve.binding[start])) continue;
    const colour = ink?.colour ?? colourOf(curve.binding[start]);
    arcs.set(colour, (arcs.get(colour) ?? '') + through(space, states.slice(start, end + 1)));
    start = end;
  }
  const shadow = states.map(([s, a, speed2]): State => [s, a, 0 * speed2]);
  return (
    <g className={styles.trajectory} data-look={look}>
      {look === 'profile' && <path className={styles.shadow} d={through(space, shadow)} />}
      {[...arcs].map(([colour, d]) => (
        <path key={colour} stroke={colour} d={d} />
      ))}
    </g>
  );
}

function Dot(space: Space) {
  const state = usePhaseState();
  const fill = useDotColour();
  if (!state) return null;
  const at: State = [state.station, state.acceleration, state.speed2];
  if (!through(space, [at])) return null;
  const [cx, cy] = space.project(...at);
  return (
    <>
      <path stroke="var(--text-muted)" d={through(space, [at, [at[0], at[1], 0]])} />
      <circle className={styles.solid} style={{ fill }} cx={cx} cy={cy} r={5.5} />
    </>
  );
}

export function StateSpace({ frame, painting }: { frame: Frame; painting: Painting }) {
  const {
    width,
    height,
    x: stations,
    y: [, top],
  } = frame;
  const most = useReach();
  const { result } = painting.picture;
  const reach = useMemo(() => {
    const sizes = accelerationsOf(result, (stations[1] - stations[0]) / FINEST).map(Math.abs);
    const peak = sizes.reduce((largest, size) => Math.max(largest, size || 0), 0);
    return Math.min(most, roundUp(1.3 * peak) || most);
  }, [result, stations, most]);
  const box = useMemo(() => ({ stations, reach, top }), [stations, reach, top]);
  const [bearing, setBearing] = useState({ yaw: 0.45, pitch: 0.4 });
  const [pointers] = useState(() => new Pointers());
  const space = { box, project: projectionOf(box, bearing, width, height) };

  const onPointerDown = (event: PointerEvent) => {
    event.currentTarget.setPointerCapture(event.pointerId);
    pointers.down(event);
  };
  const onPointerMove = (event: PointerEvent) => {
    const [dx, dy] = pointers.move(event)?.shift ?? [];
    if (dx !== undefined && dy !== undefined)
      setBearing((last) => turned(last, -RADIANS_A_PIXEL * dx, RADIANS_A_PIXEL * dy));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const turn = TURNS[event.key];
    if (!turn) return;
    event.preventDefault();
    setBearing(turned(bearing, ...turn));
  };
  return (
    <svg
      className={`${plot.pointer} ${styles.space}`}
      width={width}
      height={height}
      role="application"
      aria-label="State space: drag it or use the arrows to turn it"
      tabIndex={0}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={(event) => pointers.up(event)}
      onKeyDown={onKeyDown}
    >
      <Scales {...space} />
      <Ceiling {...space} />
      {painting.layers.map(
        (layer, i) =>
          layer.look !== 'limit' && (
            <Trajectory key={i} layer={layer} colourOf={painting.colourOf} {...space} />
          ),
      )}
      <Dot {...space} />
    </svg>
  );
}
