import { Maximize2, Minimize2, Pause, Play, SkipBack, ZoomOut } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { bindingAxis, bindingKind } from '../../core/feedrate/binding.ts';
import { useResults } from '../../state/results.ts';
import { longestDuration } from '../../state/results-queries.ts';
import { type PlotAxis, setPlayback, showsPhasePlane, useView } from '../../state/view.ts';
import { IconButton } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { Slider } from '../controls/Slider.tsx';
import { LIMIT_NAMES } from '../names.ts';
import { formatDuration, formatValue, unitOf, useUnits } from '../units.ts';
import { FocusedName } from './Legend.tsx';
import { showRange, togglePlaying } from './navigation.ts';
import styles from './Plots.module.css';

const RATES = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 10, 100, 1000].map((rate) => ({
  value: String(rate),
  label: `${rate}×`,
}));
const AXES = [
  { value: 'distance', label: 'Distance' },
  { value: 'time', label: 'Time' },
  { value: 'phase', label: 'Phase plane' },
] as const;
const SCRUB_STEPS = 1000;
/** A longer gap between frames, in ms, is a hidden tab, and playback waits it out. */
const LONGEST_FRAME = 500;

const duration = () => longestDuration(useResults.getState());

function runClock(): () => void {
  let before = performance.now();
  let request = requestAnimationFrame(function tick(now) {
    const { time, rate } = useView.getState().playback;
    const elapsed = Math.min(LONGEST_FRAME, Math.max(0, now - before));
    const next = Math.min(duration(), time + (rate * elapsed) / 1000);
    before = now;
    request = requestAnimationFrame(tick);
    setPlayback({ time: next, playing: next < duration() });
  });
  return () => cancelAnimationFrame(request);
}

/** It works in shares of the cycle, so that a drag does not render the slider. */
function Scrubber() {
  const time = useView((view) => view.playback.time);
  const share = useResults((results) => Math.min(1, time / longestDuration(results) || 0));
  return (
    <div className={styles.scrubber}>
      <Slider
        label="Playback time"
        value={share * SCRUB_STEPS}
        valueText={formatDuration(time)}
        min={0}
        max={SCRUB_STEPS}
        step={1}
        onChange={(step) =>
          setPlayback({ time: (step / SCRUB_STEPS) * duration(), playing: false })
        }
      />
    </div>
  );
}

function Clock() {
  const time = useView((view) => view.playback.time);
  const total = useResults(longestDuration);
  return (
    <span className={styles.clock} data-testid="playback-time">
      <b>{formatDuration(Math.min(time, total))}</b> / {formatDuration(total)}
    </span>
  );
}

export function PlaybackControls() {
  const playing = useView((view) => view.playback.playing);
  const rate = useView((view) => view.playback.rate);
  const isEmpty = useResults((results) => longestDuration(results) === 0);
  useEffect(() => (playing ? runClock() : undefined), [playing]);
  return (
    <div className={styles.playback}>
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        disabled={isEmpty}
        onClick={togglePlaying}
      />
      <IconButton
        icon={SkipBack}
        label="Back to the start"
        disabled={isEmpty}
        onClick={() => setPlayback({ playing: false, time: 0 })}
      />
      <Scrubber />
      <Clock />
      <div className={styles.rate}>
        <Select
          label="Playback speed"
          value={String(rate)}
          options={RATES}
          onChange={(value) => setPlayback({ rate: Number(value) })}
        />
      </div>
    </div>
  );
}

/** Where the focused tool is, and what holds it back there. */
function Whereabouts() {
  const units = useUnits();
  const focused = useView((view) => view.focused);
  const tool = useResults((results) => results.tools[focused]);
  if (!tool) return null;
  const kind = bindingKind(tool.binding);
  const axis = useResults.getState().reading?.program.axes[bindingAxis(tool.binding)];
  const parts = [
    `line ${tool.line}`,
    formatValue(tool.station, unitOf('length', units), 5),
    formatDuration(tool.time),
    ...(kind === 'none' ? [] : [`held by ${axis ? `${axis} ` : ''}${LIMIT_NAMES[kind]}`]),
  ];
  return <span data-testid="plot-whereabouts">{parts.join(' · ')}</span>;
}

function setAxis(choice: PlotAxis | 'phase'): void {
  const plotAxis = choice === 'phase' ? 'distance' : choice;
  useView.setState((view) => ({
    plotAxis,
    plotMode: choice === 'phase' ? 'phase' : 'plots',
    plotWindow: plotAxis === view.plotAxis ? view.plotWindow : null,
  }));
}

export function AxisControls({ children }: { children: ReactNode }) {
  const axis = useView((view) => (showsPhasePlane(view) ? 'phase' : view.plotAxis));
  const isZoomed = useView((view) => view.plotWindow !== null);
  return (
    <>
      <div className={styles.status}>
        <FocusedName />
        <Whereabouts />
      </div>
      {children}
      <IconButton
        icon={ZoomOut}
        label="Show the whole program"
        shortcut="Double-click"
        disabled={!isZoomed}
        onClick={() => showRange(null)}
      />
      <Segmented label="Plot against" value={axis} options={AXES} onChange={setAxis} />
    </>
  );
}

export function EnlargeButton() {
  const isEnlarged = useView((view) => view.plotsEnlarged);
  return (
    <IconButton
      icon={isEnlarged ? Minimize2 : Maximize2}
      label={isEnlarged ? 'Shrink the plots' : 'Enlarge the plots'}
      onClick={() => useView.setState({ plotsEnlarged: !isEnlarged })}
    />
  );
}
