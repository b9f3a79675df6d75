import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  addContender,
  removeContender,
  setCornerOptions,
  setCornerTolerance,
  setMethod,
} from './contenders.ts';
import { FIRST_SCENE } from './first-scene.ts';
import {
  beginGesture,
  cancelGesture,
  changeScene,
  editText,
  endGesture,
  redo,
  undo,
  useScene,
} from './scene.ts';
import { focusContender, select, toggleHidden, useView } from './view.ts';

const TEXT = 'G1 X1\nG1 Y1\nG1 X0\nG1 Y0\n';
const scene = () => useScene.getState();
const steps = () => useScene.temporal.getState().pastStates.length;
const prepend = (insert, kind?) => editText([{ from: 0, to: 0, insert }], kind);

beforeEach(() => {
  vi.useFakeTimers();
  changeScene({ ...FIRST_SCENE, text: TEXT });
  useScene.temporal.getState().clear();
  useView.setState(useView.getInitialState());
});
afterEach(() => vi.useRealTimers());

describe('history', () => {
  it('makes one step of a gesture, whose edits each replace the last', () => {
    beginGesture();
    for (const insert of ['2', '33', '4.5']) editText([{ from: 4, to: 5, insert }]);
    endGesture();
    expect([scene().text, steps()]).toEqual([TEXT.replace('X1', 'X4.5'), 1]);
    undo();
    expect(scene().text).toBe(TEXT);
    redo();
    expect(scene().text).toContain('X4.5');
  });

  it('keeps what could be redone when a gesture is cancelled or changes nothing', () => {
    changeScene({ tolerance: 3 });
    undo();
    beginGesture();
    prepend('G21\n');
    cancelGesture();
    beginGesture();
    endGesture();
    expect([scene().text, steps()]).toEqual([TEXT, 0]);
    redo();
    expect(scene().tolerance).toBe(3);
  });

  it('joins quick typing, and parts it at a pause', () => {
    prepend('a', 'typing');
    prepend('b', 'typing');
    vi.advanceTimersByTime(2000);
    prepend('c', 'typing');
    undo();
    expect(scene().text).toBe(`ba${TEXT}`);
    undo();
    expect(scene().text).toBe(TEXT);
  });

  it('keeps few copies of a huge text, but every step that shares one', () => {
    changeScene({ text: 'x'.repeat(60e6) });
    for (let i = 1; i <= 20; i++) changeScene({ feedOverride: 1 + i });
    expect(steps()).toBe(21);
    for (let i = 0; i < 5; i++) prepend('y');
    expect(steps()).toBe(2);
  });
});

describe('what is named by a line', () => {
  it('follows that line, and comes back with undo', () => {
    setCornerTolerance(2, 0.3);
    setCornerOptions('c1', 3, { ratio: 2 });
    changeScene({ isolated: { from: 2, to: 3 } });
    select({ line: 2 });
    const named = () => [
      scene().cornerTolerances[0]?.line,
      scene().contenders[0].cornerOptions[0].line,
      scene().isolated,
      useView.getState().selection?.line,
    ];
    prepend('G1 X5\n');
    expect(named()).toEqual([3, 4, { from: 3, to: 4 }, 3]);
    undo();
    expect(named()).toEqual([2, 3, { from: 2, to: 3 }, 2]);
    editText([{ from: 6, to: 12, insert: '' }]);
    expect(named()).toEqual([undefined, 2, { from: 2, to: 2 }, undefined]);
  });

  it('keeps its identity through an edit that moves no line', () => {
    setCornerOptions('c1', 3, { ratio: 2 });
    const { contenders, cornerTolerances } = scene();
    prepend('G21 ');
    expect(scene().contenders).toBe(contenders);
    expect(scene().cornerTolerances).toBe(cornerTolerances);
  });
});

describe('contenders', () => {
  it('number one to six, and a new one takes a free colour and a new key', () => {
    removeContender('c2');
    for (let i = 0; i < 9; i++) addContender(FIRST_SCENE.contenders[0]);
    expect(scene().contenders.map((c) => c.slot)).toEqual([0, 2, 1, 3, 4, 5]);
    expect(new Set(['c2', ...scene().contenders.map((c) => c.key)]).size).toBe(7);
    for (const { key } of scene().contenders) removeContender(key);
    expect(scene().contenders).toHaveLength(1);
  });

  it('always have one that is focused and shown', () => {
    focusContender('c1');
    for (const key of ['c1', 'c2', 'c3']) toggleHidden(key);
    expect(useView.getState()).toMatchObject({ focused: 'c3', hidden: ['c1', 'c2'] });
    removeContender('c3');
    expect(useView.getState()).toMatchObject({ focused: 'c1', hidden: ['c2'] });
  });

  it("drop a corner's options with the blend they belong to", () => {
    setCornerOptions('c1', 3, { ratio: 2 });
    setMethod('c1', 'feedrate', { id: 'constant' });
    expect(scene().contenders[0].cornerOptions).toHaveLength(1);
    setMethod('c1', 'blend', { id: 'none' });
    expect(scene().contenders[0].cornerOptions).toBeUndefined();
  });
});
