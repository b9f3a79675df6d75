/** Colours only what is on screen, so the cost does not grow with the program. */
import { type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { LineRange } from '../../state/scene.ts';
import { colouredSpans } from './token-classes.ts';

export interface LineMarks {
  readonly selected: number | null;
  /** Where the one cursor is. */
  readonly pointed: number | null;
  readonly isolated: LineRange | null;
}

export const setLineMarks = StateEffect.define<LineMarks>();

export const lineMarks = StateField.define<LineMarks>({
  create: () => ({ selected: null, pointed: null, isolated: null }),
  update: (marks, { effects }) => effects.find((e) => e.is(setLineMarks))?.value ?? marks,
});

function decorate({ state, visibleRanges }: EditorView) {
  const { selected, pointed, isolated } = state.field(lineMarks);
  const decorations: Range<Decoration>[] = [];
  for (const range of visibleRanges) {
    for (let from = range.from; from <= range.to;) {
      const { number, to, from: start } = state.doc.lineAt(from);
      const markLine = (name: 'selected' | 'pointed' | 'outside') =>
        decorations.push(Decoration.line({ attributes: { [`data-${name}`]: '' } }).range(start));
      if (number === selected) markLine('selected');
      if (number === pointed) markLine('pointed');
      if (isolated && (number < isolated.from || number > isolated.to)) markLine('outside');
      for (const span of colouredSpans(state.sliceDoc(from, Math.min(to, range.to)))) {
        decorations.push(
          Decoration.mark({ class: span.name }).range(from + span.from, from + span.to),
        );
      }
      from = to + 1;
    }
  }
  return Decoration.set(decorations, true);
}

export const highlighter = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update({ view, docChanged, viewportChanged, startState, state }: ViewUpdate) {
      if (docChanged || viewportChanged || startState.field(lineMarks) !== state.field(lineMarks))
        this.decorations = decorate(view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
