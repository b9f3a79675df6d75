import { lazy, Suspense, useEffect, useMemo, useState } from 'react';
import { shallow } from 'zustand/shallow';
import { showPanel, useAnalysisView } from '../../state/analysis-view.ts';
import { usePlotColumns, usePlotExtras } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { showsPhasePlane, useView } from '../../state/view.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { scrolls, useDisplay } from '../layout/display.ts';
import { PLOTS } from './descriptors.ts';
import { plotExtent, showRange } from './navigation.ts';
import { AxisControls, EnlargeButton, PlaybackControls } from './PlaybackBar.tsx';
import { Plot } from './Plot.tsx';
import { PlotPicker } from './PlotPicker.tsx';
import styles from './Plots.module.css';
import { type Range, roundUp } from './scale.ts';
import { steady, useSize, watchSources } from './sources.ts';

const PhasePanel = lazy(async () => ({
  default: (await import('../phase/PhasePanel.tsx')).PhasePanel,
}));

const Analysis = lazy(async () => ({
  default: (await import('../analysis/Analysis.tsx')).Analysis,
}));

const PANELS = [
  { value: 'plots', label: 'Plots' },
  { value: 'tolerance', label: 'Tolerance cost' },
  { value: 'why', label: 'Why slow?' },
] as const;

/** In pixels. In a panel this tall the chosen plots go under the phase plane; else one goes beside it. */
const TALL = 420;
const TALL_ALONE = 500;

/** Widths in pixels: of a plot, and of a panel with a plot beside the phase plane, or two tiles across. */
const NARROWEST = 190;
const ROOM_BESIDE = 1200;
const TWO_ACROSS = 600;

/** During a drag, the axis is kept until the program is this many times too long for it. */
const SLACK = 1.15;

/** The plot that was added last to the usual ones, or else axis acceleration unless that is off. */
const besidePhasePlane = (ids: readonly string[]) =>
  ids.findLast((id) => !useView.getInitialState().plots.includes(id)) ??
  (ids.includes('acceleration') ? 'acceleration' : ids.at(-1));

const AXIS_GROUPS = [
  { value: 'linear', label: 'Linear' },
  { value: 'rotary', label: 'Rotary' },
  { value: 'both', label: 'Both' },
] as const;

/** The range that all plots share. */
function useRange(): Range {
  const window = useView((view) => view.plotWindow);
  const [end, setEnd] = useState(1);
  useEffect(() => {
    let current = 0;
    const follow = () => {
      const extent = plotExtent();
      if (extent <= 0) return;
      // An edit can leave the view beyond the program's end.
      const isBeyond = (useView.getState().plotWindow?.[0] ?? 0) > extent;
      if (isBeyond && !useResults.getState().isReading) showRange(null);
      const next = steady(current, roundUp(extent), SLACK);
      if (next !== current) setEnd((current = next));
    };
    follow();
    return watchSources(follow);
  }, []);
  return useMemo(() => window ?? [0, end], [window, end]);
}

export function Plots() {
  const panel = useAnalysisView((view) => view.panel);
  const x = useRange();
  const hasRotary = useResults((results) => (results.reading?.program.axes.length ?? 0) > 3);
  const [chosenGroup, setGroup] = useState<string>();
  const [ref, { width, height }] = useSize();
  const ids = useView((view) => view.plots);
  const plots = useMemo(() => PLOTS.filter(({ id }) => ids.includes(id)), [ids]);
  const isPhase = useView(showsPhasePlane);
  const isScrolled = useDisplay(scrolls);
  const isSolo = useDisplay(({ solo }) => solo === 'plots');
  const isCramped = isPhase && height < (isSolo ? TALL_ALONE : TALL) && !isScrolled;
  // With height to spare, the plots go in rows and are wider.
  const isTiled = isScrolled || (isSolo && !isPhase);
  const ofAxes = plots.filter((plot) => !('channel' in plot));
  const hasRoom = isTiled || height >= TALL || (plots.length + ofAxes.length) * NARROWEST <= width;
  const group = chosenGroup ?? (hasRoom ? 'both' : 'linear');
  const across = isTiled ? (width < TWO_ACROSS ? 1 : 2) : plots.length;
  const shown = isCramped
    ? PLOTS.filter(({ id }) => id === besidePhasePlane(ids) && width >= ROOM_BESIDE)
    : plots;
  useEffect(() => {
    const extras = [...new Set(plots.flatMap(({ needs }) => needs ?? []))];
    if (!shallow(extras, usePlotExtras.getState().extras)) usePlotExtras.setState({ extras });
  }, [plots]);
  useEffect(() => {
    if (width > 0) usePlotColumns.setState(Math.max(200, Math.ceil(width / across / 50) * 50));
  }, [width, across]);

  return (
    <div className={styles.plots} data-testid="plots" data-scrolls={isScrolled}>
      <div className={styles.bar} data-rotary={hasRotary}>
        <Segmented label="Bottom panel" value={panel} options={PANELS} onChange={showPanel} />
        <PlaybackControls />
        {panel === 'plots' ? (
          <AxisControls>
            {hasRotary && (
              <Segmented
                label="Axes plotted"
                value={group}
                options={AXIS_GROUPS}
                onChange={setGroup}
              />
            )}
            {!isCramped && <PlotPicker />}
          </AxisControls>
        ) : (
          <div className={styles.status} />
        )}
        {!isScrolled && !isSolo && <EnlargeButton />}
      </div>
      {panel === 'plots' ? (
        <div ref={ref} className={styles.grid} data-across={isTiled ? across : undefined}>
          <Suspense>{isPhase && <PhasePanel x={x} isAbovePlots={!isCramped} />}</Suspense>
          {shown.map((plot) => (
            <Plot key={plot.id} plot={plot} x={x} rotary={hasRotary && group === 'rotary'} />
          ))}
          {hasRotary &&
            group === 'both' &&
            !isCramped &&
            ofAxes.map((plot) => <Plot key={plot.id} plot={plot} x={x} rotary />)}
        </div>
      ) : (
        <Suspense>
          <Analysis panel={panel} />
        </Suspense>
      )}
    </div>
  );
}
