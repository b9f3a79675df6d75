/** Keeps the editor's text and the scene's the same. The scene's history is the only one. */
import { Annotation, EditorState, type Extension, Text } from '@codemirror/state';
import { EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { TextChange } from '../../core/gcode/edit/text-change.ts';
import { inTurn } from '../../state/in-turn.ts';
import { editText, redo, undo, useGesture, useScene } from '../../state/scene.ts';
import { diffText } from '../../state/text-changes.ts';

/** Characters that are cut into lines in one task. */
const SLICE = 1 << 19;

const fromScene = Annotation.define<true>();

/** Builds a long text between frames. Gives up with null once it is no longer wanted. */
async function buildInSlices(source: string, isWanted: () => boolean): Promise<Text | null> {
  let text = Text.empty;
  for (let at = 0; at < source.length; at += SLICE) {
    await new Promise((resume) => setTimeout(resume));
    if (!isWanted()) return null;
    text = text.append(Text.of(source.slice(at, at + SLICE).split('\n')));
  }
  return text;
}

export function textLink(): Extension {
  /** What the editor holds, which trails the scene while a long text is on its way in. */
  let shown = '';
  let isEditing = false;
  const isInStep = () => shown === useScene.getState().text;

  function follow(view: EditorView) {
    const { text } = useScene.getState();
    view.dom.ariaBusy = 'false';
    if (text === shown) return;
    const { from, to, insert } = diffText(shown, text);
    const show = (lines: Text) => {
      shown = text;
      view.dom.ariaBusy = 'false';
      view.dispatch({ changes: { from, to, insert: lines }, annotations: fromScene.of(true) });
    };
    if (insert.length <= SLICE) return show(Text.of(insert.split('\n')));
    view.dom.ariaBusy = 'true';
    const before = shown;
    const isWanted = () => shown === before && useScene.getState().text === text;
    void buildInSlices(insert, isWanted).then((lines) => lines && show(lines));
  }

  function onEdit({ transactions }: ViewUpdate) {
    for (const transaction of transactions) {
      if (!transaction.docChanged || transaction.annotation(fromScene)) continue;
      const changes: TextChange[] = [];
      transaction.changes.iterChanges((from, to, _, __, lines) =>
        changes.push({ from, to, insert: lines.toString() }),
      );
      const isTyping = transaction.isUserEvent('input.type') || transaction.isUserEvent('delete');
      isEditing = true;
      editText(changes, isTyping ? 'typing' : undefined);
      isEditing = false;
      shown = useScene.getState().text;
    }
  }

  return [
    ViewPlugin.define((view) => {
      // A plugin may not change the editor while that is being built.
      queueMicrotask(() => follow(view));
      const update = () => follow(view);
      const destroy = useScene.subscribe(({ text }, before) => {
        if (text !== before.text && !isEditing) inTurn(update);
      });
      return { destroy };
    }),
    EditorView.updateListener.of(onEdit),
    // Offsets mean nothing to the scene while a drag holds it, or while the two texts differ.
    EditorState.changeFilter.of(
      (transaction) =>
        transaction.annotation(fromScene) ?? (isInStep() && !useGesture.getState().start),
    ),
    EditorView.domEventHandlers({
      beforeinput({ inputType }) {
        if (inputType === 'historyUndo') undo();
        if (inputType === 'historyRedo') redo();
        return inputType.startsWith('history');
      },
    }),
  ];
}
