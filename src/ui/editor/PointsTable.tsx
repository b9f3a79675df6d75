import { Lock } from 'lucide-react';
import { useEffect, useEffectEvent } from 'react';
import { movePoint, whyFixed } from '../../core/gcode/edit/index.ts';
import { MoveKind, programPoint } from '../../core/gcode/program.ts';
import { isRotary } from '../../core/machine/machine.ts';
import { useResults } from '../../state/results.ts';
import { editText, useScene } from '../../state/scene.ts';
import { select, selectedMove, selectionOfMove, setCursor, useView } from '../../state/view.ts';
import type { Reading } from '../../worker/protocol.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { asSentence } from '../names.ts';
import { unitOf, useUnits } from '../units.ts';
import { pointAtLine } from './point-at-line.ts';
import styles from './PointsTable.module.css';
import { useRowWindow } from './use-row-window.ts';

const ROW_HEIGHT = 24;

const KIND_NAMES: Readonly<Record<number, string>> = {
  [MoveKind.Rapid]: 'rapid',
  [MoveKind.Line]: 'line',
  [MoveKind.Arc]: 'arc',
  [MoveKind.Spline]: 'spline',
};

/** Where each move ends. Only the rows in view exist. */
export function PointsTable() {
  const reading = useResults((results) => results.reading);
  if (!reading?.program.moveCount) return <p className={styles.empty}>The program has no moves.</p>;
  return <Rows reading={reading} />;
}

function Rows({ reading }: { reading: Reading }) {
  const { program } = reading;
  const units = useUnits();
  const selected = selectedMove(
    program,
    useView((view) => view.selection),
  );
  const { attach, isMeasured, listHeight, offset, rows, reveal } = useRowWindow(
    program.moveCount,
    ROW_HEIGHT,
  );
  const revealSelected = useEffectEvent(() => selected >= 0 && reveal(selected));
  useEffect(() => void revealSelected(), [selected, isMeasured]);

  const lineWidth = 8 + 8 * Math.max(3, String(program.line.at(-1)).length);
  const columns = `${lineWidth}px 40px repeat(${program.axes.length}, minmax(62px, 1fr))`;
  return (
    <div ref={attach} className={styles.scroller} onPointerLeave={() => setCursor(null)}>
      <div
        role="table"
        aria-label="Points"
        aria-rowcount={program.moveCount + 1}
        className={styles.table}
        style={{ height: listHeight, gridTemplateColumns: columns, gridAutoRows: ROW_HEIGHT }}
      >
        <div role="row" className={styles.head}>
          <span role="columnheader">Line</span>
          <span role="columnheader">Move</span>
          {program.axes.map((axis) => (
            <span key={axis} role="columnheader">
              <b>{axis}</b> {unitOf('length', units, axis).label}
            </span>
          ))}
        </div>
        {rows.map((move) => (
          <PointRow
            key={move}
            reading={reading}
            move={move}
            isSelected={move === selected}
            offset={offset}
          />
        ))}
      </div>
    </div>
  );
}

interface PointRowProps {
  reading: Reading;
  move: number;
  isSelected: boolean;
  offset: number;
}

function PointRow({ reading: { text, program }, move, isSelected, offset }: PointRowProps) {
  const units = useUnits();
  const line = program.line[move];
  const isPointed = useView((view) => view.cursor?.line === line);
  const point = programPoint(program, move + 1);
  const fixed = whyFixed(program, move + 1);
  const format = (shown: number) =>
    (Math.abs(shown) < 5e-5 ? 0 : shown).toFixed(units.length === 'mm' ? 3 : 4);
  const choose = () => isSelected || select(selectionOfMove(program, move));

  function change(axis: number, value: number): string | void {
    if (isRotary(program.axes[axis])) return 'Change a rotary axis in the G-code.';
    if (text !== useScene.getState().text)
      return useResults.getState().readError
        ? 'Mend the error in the G-code first.'
        : 'The G-code is still being read. Press Enter again.';
    const edit = movePoint(text, program, move + 1, point.with(axis, value));
    if ('refusal' in edit) return asSentence(edit.refusal);
    editText(edit.changes);
  }

  return (
    <div
      role="row"
      aria-rowindex={move + 2}
      className={styles.row}
      style={{ translate: `0 ${offset}px` }}
      data-selected={isSelected}
      data-pointed={isPointed}
      onClick={choose}
      onFocus={choose}
      onPointerEnter={() => pointAtLine(line, move)}
    >
      <span role="rowheader">{line}</span>
      <span role="cell">
        {fixed ? (
          <Tooltip text={asSentence(fixed)}>
            <Lock role="img" tabIndex={0} aria-label={asSentence(fixed)} />
          </Tooltip>
        ) : (
          KIND_NAMES[program.kind[move]]
        )}
      </span>
      {program.axes.map((axis, a) => (
        <span key={axis} role="cell" className={fixed || isRotary(axis) ? '' : styles.free}>
          <NumberField
            bare
            label={`${axis} of line ${line}`}
            value={point[a]}
            unit={unitOf('length', units, axis)}
            format={format}
            onChange={(value) => change(a, value)}
          />
        </span>
      ))}
    </div>
  );
}
