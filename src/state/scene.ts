/** The scene: everything that is saved and undoable, as plain data. */
import { temporal } from 'zundo';
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { applyChanges, type TextChange } from '../core/gcode/edit/text-change.ts';
import type { ReadOptions } from '../core/gcode/read.ts';
import type { Machine } from '../core/machine/machine.ts';
import type { Contender } from '../core/pipeline/contender.ts';
import { FIRST_SCENE } from './first-scene.ts';
import { type LineMap, mapLines } from './text-changes.ts';

export interface SceneContender extends Contender {
  /** Stays the same while its methods change. */
  readonly key: string;
  /** Which of the palette's contender colours it has. */
  readonly slot: number;
}

/** Both ends are included. */
export interface LineRange {
  readonly from: number;
  readonly to: number;
}

/** The paper's example that a scene began as. */
interface SceneExample {
  /** Authors and year, and the paper's title. */
  readonly source: string;
  readonly title: string;
  readonly caption: string;
  /** The tolerance it came with. */
  readonly tolerance: number;
}

export interface Scene {
  /** Tells one piece of work from another: edits keep it, and `openScene` makes a new one. */
  readonly id: string;
  /** Lines end in \n. */
  readonly text: string;
  readonly fileName: string;
  readonly readOptions: ReadOptions;
  readonly machine: Machine;
  readonly tolerance: number;
  /** In radians. */
  readonly angularTolerance: number;
  readonly overrideTolerance: boolean;
  readonly feedOverride: number;
  readonly cornerTolerances: readonly { readonly line: number; readonly tolerance: number }[];
  readonly contenders: readonly SceneContender[];
  /** Only the moves of these lines are shown and planned. */
  readonly isolated: LineRange | null;
  readonly example: SceneExample | null;
  /** The author's own, as plain text. */
  readonly notes: string;
}

const MAX_STEPS = 200;
/** Each step may hold a whole copy of the text, so the history is bounded in characters too. */
const MAX_HISTORY_CHARACTERS = 150e6;
/** Changes of one kind that follow each other this closely are one step. In milliseconds. */
const BURST = 700;

export const useScene = create<Scene>()(
  temporal(() => FIRST_SCENE, { limit: MAX_STEPS, equality: shallow }),
);

/** True from the start of a drag or a slider move to its end. */
export const useGesture = create<{ readonly start: Scene | null }>(() => ({ start: null }));

const history = useScene.temporal;
let burst: { kind: string; time: number } | null = null;

/** Drops the oldest steps that pass the bound, but never the latest. */
function trimHistory(): void {
  const { pastStates } = history.getState();
  let characters = 0;
  const tooOld = pastStates.findLastIndex(({ text = '' }, i) => {
    if (text !== pastStates[i + 1]?.text) characters += text.length;
    return characters > MAX_HISTORY_CHARACTERS && i < pastStates.length - 1;
  });
  if (tooOld >= 0) history.setState({ pastStates: pastStates.slice(tooOld + 1) });
}

function setUntracked(patch: Partial<Scene>): void {
  history.getState().pause();
  useScene.setState(patch);
  history.getState().resume();
}

/** One undo step, unless a gesture is open or it continues a burst of the same `kind`. */
export function changeScene(patch: Partial<Scene>, kind?: string): void {
  const scene = useScene.getState();
  if (shallow(scene, { ...scene, ...patch })) return;
  const time = performance.now();
  const continues = burst !== null && burst.kind === kind && time - burst.time < BURST;
  burst = kind === undefined ? null : { kind, time };
  if (continues || useGesture.getState().start) return setUntracked(patch);
  useScene.setState(patch);
  trimHistory();
}

/** Everything up to `endGesture` is one undo step. */
export function beginGesture(): void {
  endGesture();
  useGesture.setState({ start: useScene.getState() });
}

export function endGesture(): void {
  const { start } = useGesture.getState();
  if (!start) return;
  burst = null;
  if (!shallow(start, useScene.getState())) {
    history.setState(({ pastStates }) => ({
      pastStates: [...pastStates, start].slice(-MAX_STEPS),
      futureStates: [],
    }));
    trimHistory();
  }
  useGesture.setState({ start: null });
}

/** Puts the scene back as it was when the gesture began. */
export function cancelGesture(): void {
  const { start } = useGesture.getState();
  if (!start) return;
  setUntracked(start);
  useGesture.setState({ start: null });
}

function travel(direction: 'undo' | 'redo'): void {
  if (useGesture.getState().start) return;
  burst = null;
  history.getState()[direction]();
}

export const undo = (): void => travel('undo');
export const redo = (): void => travel('redo');

function moveCorners<Corner extends { readonly line: number }>(
  corners: readonly Corner[],
  map: LineMap,
): readonly Corner[] {
  const moved = corners.flatMap((corner) => {
    const { line, removed } = map(corner.line);
    return removed ? [] : [line === corner.line ? corner : { ...corner, line }];
  });
  return shallow(corners, moved) ? corners : moved;
}

function moveRange(range: LineRange, map: LineMap): LineRange | null {
  const end = map(range.to);
  const moved = { from: map(range.from).line, to: end.removed ? end.line - 1 : end.line };
  if (moved.to < moved.from) return null;
  return shallow(range, moved) ? range : moved;
}

/**
 * Changes the text, and moves whatever is named by a line along with it. During a gesture the
 * offsets are into the text as it was at the start, and each call replaces the one before.
 */
export function editText(changes: readonly TextChange[], kind?: string): void {
  const base = useGesture.getState().start ?? useScene.getState();
  const map = mapLines(base.text, changes);
  const contenders = base.contenders.map((contender) => {
    const cornerOptions = contender.cornerOptions && moveCorners(contender.cornerOptions, map);
    return cornerOptions === contender.cornerOptions ? contender : { ...contender, cornerOptions };
  });
  changeScene(
    {
      text: applyChanges(base.text, changes),
      cornerTolerances: moveCorners(base.cornerTolerances, map),
      contenders: shallow(base.contenders, contenders) ? base.contenders : contenders,
      isolated: base.isolated && moveRange(base.isolated, map),
    },
    kind,
  );
}
