/** Tool-centre-point control: while it is on, X, Y and Z place the tool's tip on the workpiece. */
import { mapPoint, type Table, tableFor } from '../../machine/kinematics.ts';
import { AXIS_NAMES } from '../../machine/machine.ts';
import type { ReadOptions } from '../options.ts';
import type { Tool } from './tool.ts';

const EXPLANATIONS = {
  'by-codes':
    'No M428 or G43.4 asks for tool-centre-point control, so X, Y and Z are taken as the machine’s.',
  workpiece: 'X, Y and Z are taken on the workpiece throughout.',
  machine: 'X, Y and Z are taken on the machine throughout.',
};

export class ToolCentre {
  private readonly tool: Tool;
  private readonly table?: Table;
  private readonly followsCodes: boolean;
  /** M428 outlasts a change of tool length, which ends G43.4. */
  private readonly asked = { G: false, M: false };
  private wasAsked = false;

  constructor(tool: Tool, { kinematics, coordinates = 'by-codes' }: ReadOptions) {
    this.tool = tool;
    const table = (this.table = tableFor(kinematics, AXIS_NAMES));
    this.followsCodes = coordinates === 'by-codes';
    // A table that starts tilted matters even if it never moves.
    for (const axis of table ? [table.a, table.c] : [])
      if (tool.builder.position[axis] !== 0) tool.builder.useAxis(axis);
  }

  ask(by: 'G' | 'M', isOn: boolean): void {
    this.asked[by] = isOn;
    this.wasAsked ||= isOn;
    if (this.followsCodes) this.set(this.asked.G || this.asked.M);
  }

  /** Runs a move that is in the machine's coordinates whatever the mode, such as G53. */
  suspended(move: () => void): void {
    const { isOnWorkpiece } = this.tool.modes;
    this.set(false);
    move();
    this.set(isOnWorkpiece);
  }

  /** Offers the switch, if the program moves a table and no code settles its coordinates. */
  noteReading(): void {
    const { builder, scanner } = this.tool;
    if (
      !this.table ||
      builder.firstRotaryLine === undefined ||
      (this.wasAsked && this.followsCodes)
    )
      return;
    const line = Math.max(1, builder.firstRotaryLine);
    scanner.notes.guess(line, 'coordinates', 'by-codes', (value) => EXPLANATIONS[value]);
  }

  private set(isOn: boolean): void {
    const { tool, table } = this;
    const { modes, builder } = tool;
    if (modes.isOnWorkpiece === isOn) return;
    modes.isOnWorkpiece = isOn;
    if (!table) return;
    const place = builder.position.slice();
    mapPoint(table, isOn ? 'workpiece' : 'machine', place);
    if (place.every((value, a) => value === builder.position[a])) return;
    builder.changeFrame(place);
    tool.reframe();
  }
}
