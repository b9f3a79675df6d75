import { defaultKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { EditorState } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { useEffect, useRef } from 'react';
import type { LineRange } from '../../state/scene.ts';
import styles from './Editor.module.css';
import { highlighter } from './highlight.ts';
import { placeLink } from './place-link.ts';
import type { Finding } from './problems.ts';
import { textLink } from './text-link.ts';
import { typeOverSelection } from './typing.ts';

export interface EditorProps {
  findings: readonly Finding[];
  /** Told which lines are selected, when that is more than one. */
  onRange(range: LineRange | null): void;
}

function selectedLines({ doc, selection: { main } }: EditorState): LineRange | null {
  const from = doc.lineAt(main.from).number;
  const to = doc.lineAt(Math.max(main.from, main.to - 1)).number;
  return to > from ? { from, to } : null;
}

function showFindings(view: EditorView, findings: readonly Finding[]): void {
  const { doc } = view.state;
  const diagnostics = findings.flatMap(({ line, kind, message }) => {
    if (line === null || line < 1 || line > doc.lines) return [];
    const { from, to } = doc.line(line);
    const severity = kind === 'error' ? 'error' : kind === 'note' ? 'info' : 'warning';
    return { from, to, severity, message } as const;
  });
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

export function Editor({ findings, onRange }: EditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useRef(findings);

  useEffect(() => {
    const view = new EditorView({
      parent: parent.current!,
      extensions: [
        lineNumbers(),
        drawSelection(),
        search({ top: true }),
        keymap.of([...defaultKeymap, ...searchKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': 'G-code' }),
        textLink(),
        typeOverSelection,
        placeLink,
        highlighter,
        EditorView.updateListener.of(({ state, selectionSet, docChanged }) => {
          if (selectionSet || docChanged) onRange(selectedLines(state));
          // Findings can arrive before a long text does.
          if (docChanged && latest.current.length > 0)
            queueMicrotask(() => showFindings(view, latest.current));
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [onRange]);

  useEffect(() => {
    latest.current = findings;
    showFindings(editor.current!, findings);
  }, [findings]);

  return <div ref={parent} className={styles.editor} />;
}
