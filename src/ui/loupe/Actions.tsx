/** Under the loupe's picture: what can be done with this corner. */
import { CopyCheck, Footprints, LayoutGrid, RotateCcw } from 'lucide-react';
import { lazy, memo, useState } from 'react';
import { applyToAllCorners, resetCorner } from '../../state/contenders.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { Boundary } from '../layout/Boundary.tsx';
import { handlesOf } from './marks.ts';
import styles from './Reshape.module.css';

const Compare = lazy(async () => ({ default: (await import('../compare/Compare.tsx')).Compare }));

function Reshaping({ line }: { line: number }) {
  const focused = useView((view) => view.focused);
  const hidden = useView((view) => view.hidden);
  const isHere = (corner: { line: number }) => corner.line === line;
  const isReshaped = useScene(({ contenders }) =>
    contenders.some(({ key, cornerOptions }) => key === focused && cornerOptions?.some(isHere)),
  );
  const isAltered = useScene(
    ({ contenders, cornerTolerances }) =>
      cornerTolerances.some(isHere) || contenders.some((c) => c.cornerOptions?.some(isHere)),
  );
  const hasHandles = useResults(({ cornerPasses }) =>
    Object.entries(cornerPasses).some(
      ([key, pass]) => !hidden.includes(key) && handlesOf(pass).length > 0,
    ),
  );
  if (!isAltered) {
    return (
      <p>
        {hasHandles && (
          <>
            <i />
            Drag a ring<span> to reshape a fillet</span>
          </>
        )}
      </p>
    );
  }
  return (
    <>
      <Tooltip text="Drop this corner’s own options and tolerance" shortcut="Double-click a ring">
        <Button icon={RotateCcw} className={styles.brief} onClick={() => resetCorner(line)}>
          Reset
        </Button>
      </Tooltip>
      {isReshaped && (
        <Tooltip text="Give every corner this fillet’s options. Each keeps to its own tolerance.">
          <Button
            icon={CopyCheck}
            className={styles.brief}
            onClick={() => applyToAllCorners(focused, line)}
          >
            Apply to all
          </Button>
        </Tooltip>
      )}
      <p />
    </>
  );
}

export const Actions = memo(function Actions() {
  const line = useResults(({ corner }) => corner?.line);
  const stops = useResults(({ corner }) => corner?.stops);
  const showsSetpoints = useView((view) => view.showsSetpoints);
  const [isComparing, setComparing] = useState(false);
  if (line === undefined) return null;
  return (
    <div className={styles.actions}>
      <Reshaping line={line} />
      <IconButton
        icon={Footprints}
        label="Show the setpoints as dots"
        pressed={showsSetpoints}
        onClick={() => useView.setState({ showsSetpoints: !showsSetpoints })}
      />
      <Button
        icon={LayoutGrid}
        className={styles.brief}
        disabled={stops}
        onClick={() => setComparing(true)}
      >
        Compare all
      </Button>
      {isComparing && (
        <Boundary name="comparison">
          <Compare onClose={() => setComparing(false)} />
        </Boundary>
      )}
    </div>
  );
});
