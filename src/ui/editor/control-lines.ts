/** The control points of a NURBS curve have lines of their own, though its move is named by the first. */
import type { Text } from '@codemirror/state';
import { splineSourceOf } from '../../core/gcode/program.ts';
import { lastAtOrBefore } from '../../core/math/columns.ts';
import { useResults } from '../../state/results.ts';
import { selectedMove, type Selection } from '../../state/view.ts';

export function lineOfSelection(doc: Text, selection: Selection): number {
  const program = useResults.getState().reading?.program;
  if (!program || selection.control === undefined) return selection.line;
  const move = selectedMove(program, selection);
  const start = splineSourceOf(program, move)?.starts[selection.control] ?? -1;
  return start >= 0 && start <= doc.length ? doc.lineAt(start).number : selection.line;
}

export function selectionOfLine(doc: Text, line: number): Selection {
  const program = useResults.getState().reading?.program;
  const move = program ? lastAtOrBefore(program.line, line, program.moveCount) : -1;
  if (!program || program.line[move] >= line) return { line };
  const control = splineSourceOf(program, move)?.starts.indexOf(doc.line(line).from) ?? -1;
  if (control < 0) return { line };
  const nth = program.line[move - 1] === program.line[move] ? 1 : 0;
  return { line: program.line[move], nth, control };
}
