import { Magnet, Scan } from 'lucide-react';
import { memo } from 'react';
import { type Colouring, useView } from '../../state/view.ts';
import { IconButton } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { toggleSnap } from './actions.ts';
import { SelectionBar } from './edit/SelectionBar.tsx';
import { fitPart, turnTo } from './framing.ts';
import { STANDARD_VIEWS, type ViewName, viewNameOf } from './space/camera.ts';
import { useViewport } from './store.ts';
import styles from './Viewport.module.css';

const COLOURINGS: readonly { value: Colouring; label: string; detail: string }[] = [
  { value: 'contender', label: 'Contender', detail: 'Each in its own colour' },
  { value: 'speed', label: 'Speed', detail: 'How fast the focused contender goes' },
  { value: 'curvature', label: 'Curvature', detail: 'How tightly it turns' },
  { value: 'binding', label: 'Limit', detail: 'Which limit holds it back' },
  { value: 'deviation', label: 'Deviation', detail: 'How far it strays, magnified if you like' },
];

const VIEWS: readonly { value: ViewName; label: string }[] = [
  { value: 'top', label: 'Top' },
  { value: 'front', label: 'Front' },
  { value: 'side', label: 'Side' },
  { value: 'iso', label: 'Iso' },
];

export const Toolbar = memo(function Toolbar() {
  const colouring = useView((view) => view.colouring);
  const viewName = useViewport(({ view }) => viewNameOf(view) ?? null);
  const snap = useViewport((state) => state.snap);
  return (
    <div className={styles.toolbar}>
      <SelectionBar />
      <IconButton
        icon={Magnet}
        label="Snap to the grid and to neighbours"
        shortcut="S"
        pressed={snap}
        onClick={toggleSnap}
      />
      <div className={styles.colouring} title="Colour by">
        <Select
          label="Colour by"
          value={colouring}
          options={COLOURINGS}
          onChange={(colouring) => useView.setState({ colouring })}
        />
      </div>
      <div className={styles.views}>
        <Segmented
          label="View"
          value={viewName}
          options={VIEWS}
          onChange={(name) => turnTo(STANDARD_VIEWS[name])}
        />
      </div>
      <IconButton
        icon={Scan}
        label="Fit the part"
        shortcut="F"
        data-testid="view-fit"
        onClick={() => fitPart()}
      />
    </div>
  );
});
