/** How the scene is being looked at. None of it is undoable. */
import { create } from 'zustand';
import type { Program } from '../core/gcode/program.ts';
import type { Frame } from '../core/geometry/path.ts';
import { FIRST_CORNER } from './first-scene.ts';
import { useScene } from './scene.ts';
import { diffText, mapLines } from './text-changes.ts';

/** A move and the corner at its end, named by its line so that it outlives edits. */
export interface Selection {
  readonly line: number;
  /** Which of the line's moves, where a cycle or a loop makes several. The first if left out. */
  readonly nth?: number;
  /** In place of the move's end: an inner control point of its spline, or 1 for its arc's bulge. */
  readonly control?: number;
}

/** The place under the pointer, in whichever panel that is. */
export interface Cursor {
  /** Programmed distance from the program's start, in mm. */
  readonly station: number;
  readonly line: number;
  /** Set while the pointer is on a plot against time: the focused contender is at `station` then. */
  readonly time?: number;
}

export interface Units {
  readonly length: 'mm' | 'in';
  readonly feedTime: 'min' | 's';
}

export type Theme = 'light' | 'dark';
export type Colouring = 'contender' | 'speed' | 'curvature' | 'binding' | 'deviation';
export type PlotAxis = 'distance' | 'time';

export interface Playback {
  readonly playing: boolean;
  /** Seconds since the cycle's start. */
  readonly time: number;
  /** 1 is real time. */
  readonly rate: number;
}

export interface View {
  readonly selection: Selection | null;
  readonly cursor: Cursor | null;
  /** Always the key of one of the scene's contenders. */
  readonly focused: string;
  /** Keys of contenders that are scored but not drawn. */
  readonly hidden: readonly string[];
  readonly units: Units;
  readonly theme: Theme;
  readonly colouring: Colouring;
  /** Whose coordinates a five-axis path is drawn in. */
  readonly frame: Frame;
  /** The loupe draws each setpoint as a dot. */
  readonly showsSetpoints: boolean;
  /** Ids of the plots that are switched on. */
  readonly plots: readonly string[];
  /** The phase plane is shown only against distance. */
  readonly plotMode: 'plots' | 'phase';
  readonly plotsEnlarged: boolean;
  /** How many times too large the servo's error is drawn in the simulated path. */
  readonly errorMagnification: number;
  /** How many times too large deviation is drawn while the path is coloured by it. */
  readonly deviationMagnification: number;
  readonly plotAxis: PlotAxis;
  /** In mm or seconds, as the axis is. Null shows everything. */
  readonly plotWindow: readonly [from: number, to: number] | null;
  readonly playback: Playback;
  /** Goes up when another program is opened or lines are isolated: time to fit the camera. */
  readonly framing: number;
}

const prefersDark = globalThis.matchMedia?.('(prefers-color-scheme: dark)').matches;

export const useView = create<View>(() => ({
  selection: { line: FIRST_CORNER },
  cursor: null,
  focused: useScene.getState().contenders.at(-1)!.key,
  hidden: [],
  units: { length: 'mm', feedTime: 'min' },
  theme: prefersDark ? 'dark' : 'light',
  colouring: 'contender',
  frame: 'workpiece',
  showsSetpoints: false,
  plots: ['curvature', 'feed', 'acceleration', 'jerk'],
  plotMode: 'plots',
  plotsEnlarged: false,
  errorMagnification: 1,
  deviationMagnification: 1,
  plotAxis: 'distance',
  plotWindow: null,
  playback: { playing: false, time: 0, rate: 1 },
  framing: 0,
}));

export const showsPhasePlane = ({ plotMode, plotAxis }: View): boolean =>
  plotMode === 'phase' && plotAxis === 'distance';

export const select = (selection: Selection | null): void => useView.setState({ selection });

export const setCursor = (cursor: Cursor | null): void => useView.setState({ cursor });

export const setPlayback = (patch: Partial<Playback>): void =>
  useView.setState(({ playback }) => ({ playback: { ...playback, ...patch } }));

/** A focused contender is always drawn. */
export const focusContender = (key: string): void =>
  useView.setState(({ hidden }) => ({
    focused: key,
    hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : hidden,
  }));

/** Hiding the focused contender passes the focus on. The last one shown cannot be hidden. */
export function toggleHidden(key: string): void {
  const { hidden, focused } = useView.getState();
  if (hidden.includes(key)) return useView.setState({ hidden: hidden.filter((k) => k !== key) });
  const heir = useScene.getState().contenders.find((c) => c.key !== key && !hidden.includes(c.key));
  if (heir)
    useView.setState({ hidden: [...hidden, key], focused: focused === key ? heir.key : focused });
}

/** The selected move, or −1 if the line has none. Its corner is the program's point `move + 1`. */
export function selectedMove(program: Program, selection: Selection | null): number {
  if (!selection) return -1;
  let move = program.line.indexOf(selection.line);
  for (let n = selection.nth ?? 0; n > 0 && move >= 0; n--)
    move = program.line.indexOf(selection.line, move + 1);
  return move;
}

export function selectionOfMove(program: Program, move: number): Selection {
  const line = program.line[move];
  let nth = 0;
  for (let at = program.line.indexOf(line); at < move; at = program.line.indexOf(line, at + 1))
    nth++;
  return { line, nth };
}

/** Starts looking afresh, at a path that has little to do with the one before. */
export function reframe(): void {
  useView.setState(({ framing, playback }) => ({
    framing: framing + 1,
    cursor: null,
    plotWindow: null,
    playback: { ...playback, playing: false, time: 0 },
  }));
}

useScene.subscribe((scene, before) => {
  const { selection, focused, hidden } = useView.getState();
  if (!scene.contenders.some(({ key }) => key === focused)) {
    const shown = scene.contenders.find(({ key }) => !hidden.includes(key));
    focusContender((shown ?? scene.contenders[0]).key);
  }
  if (scene.id !== before.id) {
    select(null);
    return reframe();
  }
  if (scene.text === before.text) {
    if (scene.isolated !== before.isolated) reframe();
  } else if (selection) {
    const { line, removed } = mapLines(before.text, [diffText(before.text, scene.text)])(
      selection.line,
    );
    if (removed || line !== selection.line) select(removed ? null : { ...selection, line });
  }
});
