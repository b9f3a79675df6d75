/** The points and bulges that can be dragged, the selected point's arrows, and snapping guides. */
import { useMemo } from 'react';
import { addScaled } from '../../../core/math/vector.ts';
import { useView } from '../../../state/view.ts';
import { isAxisVisible } from '../edit/drag.ts';
import { whyFixed } from '../edit/edits.ts';
import { type Part, placeAtStation, selectedHandle } from '../part.ts';
import { AXES, type Pixel, project, projectDirection, type Projection } from '../space/camera.ts';
import { type Drag, useViewport } from '../store.ts';
import { axisColour, axisName, translate, turnTowards } from './svg.ts';
import { isSameHandle, layOutHandles, moveOf, placeOf } from './handle-layout.ts';
import styles from './overlay.module.css';

interface Props {
  part: Part;
  view: Projection;
}

function AxisArrows({ view, pixel, index }: { view: Projection; pixel: Pixel; index: number }) {
  return AXES.map((axis, a) => {
    if (!isAxisVisible(view, a)) return null;
    return (
      <g
        key={a}
        className={styles.axisArrow}
        color={axisColour(a)}
        transform={`${translate(pixel)} ${turnTowards(projectDirection(view, axis))}`}
        data-handle="point"
        data-index={index}
        data-axis={a}
        data-testid={`arrow-${axisName(a)}`}
      >
        <title>{`Drag along ${axisName(a)}`}</title>
        <rect x={15} y={-7} width={21} height={14} />
        <path d="M15 -0.9H25V-4.5L35 0L25 4.5V0.9H15Z" />
      </g>
    );
  });
}

function Guides({
  view,
  drag: { start, point, constraint, guides },
}: {
  view: Projection;
  drag: Drag;
}) {
  const between = (a: readonly number[], b: readonly number[]) =>
    `M${project(view, a)}L${project(view, b)}`;
  const reach = (view.width + view.height) / view.scale;
  return (
    <g className={styles.guides}>
      {constraint.kind === 'axis' && (
        <path
          d={between(
            addScaled(start, AXES[constraint.axis], -reach),
            addScaled(start, AXES[constraint.axis], reach),
          )}
          style={{ stroke: axisColour(constraint.axis), strokeDasharray: 'none' }}
        />
      )}
      {guides.map((guide, i) => (
        <path key={i} d={between(guide, point)} data-testid="snap-guide" />
      ))}
      <circle transform={translate(project(view, start))} r={3} />
    </g>
  );
}

export function Handles({ part, view }: Props) {
  const selection = useView((state) => state.selection);
  const nearPointer = useView(({ cursor, playback }) =>
    cursor && !playback.playing ? Math.round(placeAtStation(part, cursor.station)) : null,
  );
  const drag = useViewport((state) => state.drag);
  const hovered = useViewport((state) => state.hovered);
  const active = drag?.handle ?? hovered;
  const picked = useMemo(() => selectedHandle(part, selection), [part, selection]);
  const pickedPlace = picked && (picked.kind === 'control' ? picked.index + 1 : placeOf(picked));
  const foci = [active && placeOf(active), pickedPlace, nearPointer];
  const handles = layOutHandles(
    part,
    view,
    foci.filter((place) => place !== null),
  );
  const chosen = handles.find((handle) => isSameHandle(handle, picked));

  return (
    <>
      {drag && <Guides view={view} drag={drag} />}
      {chosen?.kind === 'point' && !drag && !whyFixed(part, chosen) && (
        <AxisArrows view={view} pixel={chosen.pixel} index={chosen.index} />
      )}
      {handles.map((handle) => {
        const { kind, index } = handle;
        // The pointer is followed at once, without waiting for the text to be read again.
        const pixel =
          drag && isSameHandle(handle, drag.handle) ? project(view, drag.point) : handle.pixel;
        const line = part.program.line[moveOf(handle)];
        const reason = whyFixed(part, handle);
        const id = `${kind === 'point' ? 'handle' : 'bulge'}-${index}`;
        return (
          <g
            key={id}
            className={styles.handle}
            transform={translate(pixel)}
            role="button"
            aria-label={line ? `${kind === 'point' ? 'End' : 'Bulge'} of line ${line}` : 'Start'}
            aria-pressed={handle === chosen}
            data-testid={id}
            data-handle={kind}
            data-index={index}
            data-line={line}
            data-fixed={reason}
            data-active={isSameHandle(handle, active) ? '' : undefined}
          >
            {reason && <title>{reason}</title>}
            <circle r={11} />
            {kind === 'bulge' ? (
              <path d="M0 -5.5L5.5 0L0 5.5L-5.5 0Z" />
            ) : reason ? (
              <rect x={-3} y={-3} width={6} height={6} />
            ) : (
              <circle r={4.75} />
            )}
          </g>
        );
      })}
    </>
  );
}
