/** The light layer over the canvas. What is drawn here can move without a WebGL frame. */
import { SimulatedPath } from '../../servo/SimulatedPath.tsx';
import { useUnits, unitOf } from '../../units.ts';
import { formatCoordinate } from '../coordinates.ts';
import { Dimensions } from '../deviation/Dimensions.tsx';
import { freeAxes } from '../edit/drag.ts';
import { OffsetMarks } from '../../offset/OffsetMarks.tsx';
import { usePart } from '../part.ts';
import { project } from '../space/camera.ts';
import { useViewport } from '../store.ts';
import { ControlPolygons } from './ControlPolygons.tsx';
import { ToolBody, ToolDirections } from './FiveAxis.tsx';
import { Handles } from './Handles.tsx';
import { CursorMark, OwnTolerances, StartAndDirection, Tools } from './Markers.tsx';
import styles from './overlay.module.css';
import { SetpointDots } from './SetpointDots.tsx';
import { axisName } from './svg.ts';

/** In pixels: how far the read-out stands from the point, and the room it needs before it flips. */
const READOUT = { gap: 16, width: 190, height: 80 };

function Readout() {
  const drag = useViewport((state) => state.drag);
  const view = useViewport((state) => state.view);
  const units = useUnits();
  if (!drag) return null;
  const [x, y] = project(view, drag.point);
  const shift = (flips: boolean) => (flips ? `calc(-100% - ${READOUT.gap}px)` : `${READOUT.gap}px`);
  const transform = `translate(${Math.round(x)}px, ${Math.round(y)}px) translate(${shift(x > view.width - READOUT.width)}, ${shift(y > READOUT.height)})`;
  return (
    <div className={styles.readout} style={{ transform }} data-testid="viewport-readout">
      {freeAxes(view, drag.constraint).map((a) => {
        const change = drag.point[a] - drag.start[a];
        return (
          <p key={a}>
            <b>{axisName(a)} </b>
            <span>
              {formatCoordinate(drag.point[a], units, view.scale)}{' '}
              {unitOf('length', units).label}{' '}
            </span>
            <small>
              {change >= 0 && '+'}
              {formatCoordinate(change, units, view.scale)}
            </small>
          </p>
        );
      })}
    </div>
  );
}

export function Overlay() {
  const part = usePart();
  const view = useViewport((state) => state.view);
  if (!part) return null;
  const { table } = part.drawing;
  return (
    <>
      <svg className={styles.overlay}>
        {table && part.frame === 'workpiece' && (
          <ToolDirections part={part} view={view} table={table} />
        )}
        <SimulatedPath lens={view} />
        <OffsetMarks part={part} view={view} />
        <SetpointDots view={view} />
        <StartAndDirection part={part} view={view} />
        <OwnTolerances part={part} view={view} />
        <CursorMark part={part} view={view} />
        {table && <ToolBody part={part} view={view} table={table} />}
        <Tools view={view} frame={part.frame} />
        {part.program.splines.length > 0 && <ControlPolygons part={part} view={view} />}
        <Handles part={part} view={view} />
        {part.frame !== 'machine' && <Dimensions view={view} />}
      </svg>
      <Readout />
    </>
  );
}
