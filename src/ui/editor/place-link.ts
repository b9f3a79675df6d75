/** Ties the caret to the one selection, and the pointer to the one cursor. */
import type { EditorState, Extension, StateEffect } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import { shallow } from 'zustand/shallow';
import { clamp } from '../../core/math/vector.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { select, setCursor, useView } from '../../state/view.ts';
import { lineMarks, type LineMarks, setLineMarks } from './highlight.ts';
import { lineOfSelection, selectionOfLine } from './control-lines.ts';
import { pointAtLine } from './point-at-line.ts';

const caretLine = ({ doc, selection }: EditorState) => doc.lineAt(selection.main.head).number;
const lineOf = ({ doc }: EditorState, line: number) => doc.line(clamp(line, 1, doc.lines));

function isInView(view: EditorView, position: number): boolean {
  const { top, bottom } = view.lineBlockAt(position);
  const { scrollTop, clientHeight } = view.scrollDOM;
  return top >= scrollTop && bottom <= scrollTop + clientHeight;
}

function currentMarks({ doc }: EditorState): LineMarks {
  const { selection, cursor, playback, focused } = useView.getState();
  const played = playback.playing ? useResults.getState().tools[focused]?.line : undefined;
  return {
    selected: selection && lineOfSelection(doc, selection),
    pointed: played ?? cursor?.line ?? null,
    isolated: useScene.getState().isolated,
  };
}

const marksFollower = ViewPlugin.define((view) => {
  let frame = 0;
  let revealed: unknown;
  let framing = useView.getState().framing;
  /** Where the text stood before it went after the cursor. */
  let home: StateEffect<unknown> | null = null;

  function follow() {
    frame = 0;
    if (view.dom.ariaBusy === 'true') return;
    const { state } = view;
    const marks = currentMarks(state);
    const before = state.field(lineMarks);
    const now = useView.getState();
    const effects: StateEffect<unknown>[] = shallow(marks, before) ? [] : [setLineMarks.of(marks)];
    const reveal = (line: number) => {
      const { from } = lineOf(state, line);
      if (!isInView(view, from)) effects.push(EditorView.scrollIntoView(from, { y: 'center' }));
    };
    let selection;
    if (now.selection && now.selection !== revealed) {
      home = null;
      const line = lineOfSelection(state.doc, now.selection);
      reveal(line);
      if (caretLine(state) !== line) selection = { anchor: lineOf(state, line).to };
    } else if (now.framing !== framing) {
      home = null;
      reveal(marks.isolated?.from ?? 1);
    } else if (marks.pointed === null) {
      if (home) effects.push(home);
      home = null;
    } else if (marks.pointed !== before.pointed && !view.dom.matches(':hover')) {
      home ??= view.scrollSnapshot();
      reveal(marks.pointed);
    }
    [revealed, framing] = [now.selection, now.framing];
    if (effects.length > 0) view.dispatch({ effects, selection });
  }

  const schedule = () => void (frame ||= requestAnimationFrame(follow));
  const subscriptions = [useView, useScene, useResults].map((store) => store.subscribe(schedule));
  schedule();
  return {
    update({ state, docChanged, transactions }) {
      if (docChanged) {
        home = null;
        schedule();
      }
      const isByUser = transactions.some((t) =>
        ['select', 'input', 'delete', 'move'].some((kind) => t.isUserEvent(kind)),
      );
      if (!isByUser) return;
      // After the scene has taken the edit, which would move the selection once more.
      queueMicrotask(() => {
        const line = caretLine(state);
        const { selection } = useView.getState();
        if (!selection || line !== lineOfSelection(state.doc, selection))
          select(selectionOfLine(state.doc, line));
        revealed = useView.getState().selection;
      });
    },
    destroy() {
      cancelAnimationFrame(frame);
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  };
});

export const placeLink: Extension = [
  lineMarks,
  marksFollower,
  EditorView.domEventHandlers({
    mousemove({ clientY }, view) {
      const height = clientY - view.documentTop;
      const { from, bottom } = view.lineBlockAtHeight(height);
      if (height > bottom) setCursor(null);
      else pointAtLine(view.state.doc.lineAt(from).number);
    },
    mouseleave: () => setCursor(null),
  }),
];
