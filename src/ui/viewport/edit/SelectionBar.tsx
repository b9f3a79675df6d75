/** The selected point's coordinates, and what can be done to it and to the move that ends there. */
import { DiamondPlus, Minus, Spline, Trash2 } from 'lucide-react';
import { memo, useMemo } from 'react';
import { arcRadius, hasWeight } from '../../../core/gcode/edit/index.ts';
import { MoveKind } from '../../../core/gcode/program.ts';
import { followInTurn } from '../../../state/in-turn.ts';
import { useView } from '../../../state/view.ts';
import { IconButton } from '../../controls/Button.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { unitOf, useUnits } from '../../units.ts';
import { axisColour, axisName } from '../overlay/svg.ts';
import {
  controlPointsOf,
  pointOfHandle,
  selectedHandle,
  shownSelection,
  usePart,
} from '../part.ts';
import styles from '../Viewport.module.css';
import { addPoint, deletePoint, setCoordinate, setRadius, toggleArc } from './commands.ts';
import { WeightField } from './WeightField.tsx';

const format = (shown: number) => String(Number(shown.toFixed(Math.abs(shown) < 100 ? 4 : 3)));

interface LengthProps {
  letter: string;
  colour?: string;
  label: string;
  value: number;
  onChange(value: number): void;
}

function Length({ letter, colour, ...field }: LengthProps) {
  const unit = unitOf('length', useUnits());
  return (
    <div className={styles.coordinate}>
      <b style={{ color: colour }}>{letter}</b>
      <NumberField {...field} unit={unit} format={format} />
    </div>
  );
}

const Coordinate = memo(function Coordinate({ axis, value }: { axis: number; value: number }) {
  return (
    <Length
      letter={axisName(axis)}
      colour={axisColour(axis)}
      label={`${axisName(axis)} of the selected point`}
      value={value}
      onChange={(typed) => setCoordinate(axis, typed)}
    />
  );
});

const Commands = memo(function Commands({ isArc }: { isArc: boolean }) {
  return (
    <>
      <IconButton
        icon={DiamondPlus}
        label="Add a point halfway along this move"
        shortcut="I"
        onClick={addPoint}
      />
      <IconButton
        icon={isArc ? Minus : Spline}
        label={isArc ? 'Turn this arc into a line' : 'Turn this line into an arc'}
        shortcut="A"
        onClick={toggleArc}
      />
      <IconButton icon={Trash2} label="Delete this point" shortcut="Del" onClick={deletePoint} />
    </>
  );
});

const useShownPart = followInTurn(usePart);

export function SelectionBar() {
  const part = useShownPart();
  const selection = useView((view) => view.selection);
  const unit = unitOf('length', useUnits());
  const move = useMemo(() => (part ? shownSelection(part, selection) : -1), [part, selection]);
  if (!part || move < 0)
    return <p className={styles.selection}>Click a point or a move to edit it</p>;
  const { program } = part;
  const handle = selectedHandle(part, selection)!;
  const control = handle.control ?? controlPointsOf(part, move).length - 1;
  const isInner = handle.kind === 'control';
  const isWeighted = hasWeight(program, move, control);
  // The handles of a Bézier have no Z word.
  const point = pointOfHandle(part, handle).slice(0, isInner && !isWeighted ? 2 : 3);
  return (
    <div
      className={styles.selection}
      role="group"
      aria-label="Selected point"
      data-testid="selection-bar"
    >
      <strong>{isInner ? `Point ${control + 1}` : `Line ${program.line[move]}`}</strong>
      {handle.kind === 'bulge' ? (
        <Length
          key={move}
          letter="R"
          label="Radius of the selected arc"
          value={arcRadius(program, move)}
          onChange={setRadius}
        />
      ) : (
        point.map((value, axis) => (
          <Coordinate key={`${move} ${control} ${axis}`} axis={axis} value={value} />
        ))
      )}
      {unit.label}
      {isWeighted && (
        <WeightField
          key={`${move} ${control}`}
          move={move}
          control={control}
          weight={program.splines[program.shape[move]].weights[control]}
        />
      )}
      {program.kind[move] !== MoveKind.Spline && (
        <Commands isArc={program.kind[move] === MoveKind.Arc} />
      )}
    </div>
  );
}
