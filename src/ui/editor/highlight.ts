/** Colours only what is on screen, so the cost does not grow with the program. */
import { type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { tokeniseLine, type TokenKind } from '../../core/gcode/tokens.ts';
import type { LineRange } from '../../state/scene.ts';
import styles from './Editor.module.css';

const CLASSES: Readonly<Partial<Record<TokenKind, string>>> = {
  comment: styles.quiet,
  'line-number': styles.quiet,
  checksum: styles.quiet,
  motion: styles.motion,
  'g-code': styles.code,
  'm-code': styles.code,
  axis: styles.address,
  arc: styles.address,
  word: styles.address,
  feed: styles.feed,
  parameter: styles.logic,
  keyword: styles.logic,
  expression: styles.logic,
};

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
      for (const token of tokeniseLine(state.sliceDoc(from, Math.min(to, range.to)))) {
        const name = CLASSES[token.kind];
        // Of a coordinate only the letter is coloured, so that the figures stand out.
        const end = name === styles.address ? (token.numberFrom ?? token.to) : token.to;
        if (name)
          decorations.push(Decoration.mark({ class: name }).range(from + token.from, from + end));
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
