/** The way from an edit in the viewport to the program's text. */
import * as gcode from '../../../core/gcode/edit/index.ts';
import type { Vector } from '../../../core/math/vector.ts';
import { useResults } from '../../../state/results.ts';
import { editText, useScene } from '../../../state/scene.ts';
import { useView } from '../../../state/view.ts';
import { currentPart, isAsWritten, type Part, usePart } from '../part.ts';
import { type Handle, useViewport } from '../store.ts';

export function refuse(reason: string): void {
  useViewport.setState({ refusal: reason });
}

function whyElsewhere(part: Part, { kind, index }: Handle): string | undefined {
  if (isAsWritten(part, kind === 'point' ? index : index + 1)) return undefined;
  const written = part.frame === 'machine' ? 'workpiece' : 'machine';
  return `This is written in ${written} coordinates. Show those to move it.`;
}

export function whyFixed(part: Part, handle: Handle): string | undefined {
  const { program } = part;
  const { kind, index, control } = handle;
  const elsewhere = whyElsewhere(part, handle);
  if (elsewhere) return elsewhere;
  if (kind === 'control') return gcode.whyControlFixed(program, index, control!);
  return kind === 'point' ? gcode.whyFixed(program, index) : gcode.whyShapeFixed(program, index);
}

export function moveHandle(part: Part, handle: Handle, to: Vector): gcode.Edit {
  const refusal = whyElsewhere(part, handle);
  if (refusal) return { refusal };
  const { text, program } = part;
  const { kind, index, control } = handle;
  if (kind === 'control') return gcode.moveControlPoint(text, program, index, control!, to);
  return (kind === 'point' ? gcode.movePoint : gcode.setArcThrough)(text, program, index, to);
}

/** Changes the text or shows the refusal, and says which. Quick repeats of a `kind` are one undo step. */
export function applyEdit(edit: gcode.Edit, kind?: string): boolean {
  if ('refusal' in edit) {
    refuse(edit.refusal);
    return false;
  }
  editText(edit.changes, kind);
  useViewport.setState({ refusal: null, ownText: useScene.getState().text });
  return true;
}

/** An edit's offsets are into the text the part was read from, so that must be the scene's text. */
export function editablePart(): Part | null {
  const { isReading, readError } = useResults.getState();
  const part = currentPart();
  if (part?.text === useScene.getState().text) return part;
  if (readError && !isReading) {
    refuse(
      `Mend the error${readError.line ? ` on line ${readError.line}` : ''} before editing here.`,
    );
  }
  return null;
}

const waiting: ((part: Part) => void)[] = [];

export const hasWaitingEdits = (): boolean => waiting.length > 0;

function runWaiting(): void {
  while (waiting.length > 0) {
    const part = editablePart();
    if (!part) break;
    waiting.shift()!(part);
  }
}

/** Runs an edit as soon as the text has been read, so that quick key presses are not lost. */
export function whenRead(edit: (part: Part) => void): void {
  const { isReading, readError } = useResults.getState();
  waiting.push(edit);
  runWaiting();
  if (readError && !isReading) waiting.length = 0;
}

usePart.subscribe(runWaiting);

useResults.subscribe(({ readError }, before) => {
  if (readError && readError !== before.readError) waiting.length = 0;
});

useView.subscribe(({ framing, selection }, before) => {
  if (framing !== before.framing) waiting.length = 0;
  if (selection !== before.selection || framing !== before.framing)
    useViewport.setState({ refusal: null });
});
