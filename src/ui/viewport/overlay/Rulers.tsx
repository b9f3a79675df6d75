/** Which way the axes point, and how large things are. */
import { formatPlain, unitOf, useUnits } from '../../units.ts';
import { isAxisVisible } from '../edit/drag.ts';
import { AXES, projectDirection } from '../space/camera.ts';
import { gridSpacing } from '../space/grid.ts';
import { useViewport } from '../store.ts';
import styles from './overlay.module.css';
import { ScaleBar } from './ScaleBar.tsx';
import { axisColour, axisName } from './svg.ts';

function AxisGizmo() {
  const view = useViewport((state) => state.view);
  return (
    <svg className={styles.gizmo} viewBox="-30 -30 60 60" role="img" aria-label="Axis directions">
      {AXES.map((axis, a) => {
        const [x, y] = projectDirection(view, axis);
        const label = 16 + 8 / Math.hypot(x, y);
        return (
          <g key={a} color={axisColour(a)}>
            {isAxisVisible(view, a) ? (
              <>
                <path d={`M0 0L${16 * x} ${16 * y}`} />
                <text x={label * x} y={label * y}>
                  {axisName(a)}
                </text>
              </>
            ) : (
              <circle r={2.5} />
            )}
          </g>
        );
      })}
    </svg>
  );
}

export function Rulers() {
  const scale = useViewport((state) => state.view.scale);
  const unit = unitOf('length', useUnits());
  const { cell } = gridSpacing(scale, 1 / unit.scale);
  return (
    <div className={styles.rulers}>
      <AxisGizmo />
      <ScaleBar scale={scale} testId="viewport-scale" />
      <span>
        grid {formatPlain(cell * unit.scale)} {unit.label}
      </span>
    </div>
  );
}
