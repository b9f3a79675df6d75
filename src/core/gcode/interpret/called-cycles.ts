/** Sinumerik's drilling cycles, CYCLE81 to CYCLE89: called once, or by MCALL after every move. */
import { MoveKind, Origin } from '../program.ts';
import type { Block } from '../syntax/block.ts';
import { drillHole, type HoleKind, plunge } from './hole.ts';
import type { Tool } from './tool.ts';

const FEEDS_OUT = ['84', '840', '85', '89'];

export class CalledCycles {
  private readonly tool: Tool;
  private modal?: { readonly number: string; readonly args: readonly number[] };

  constructor(tool: Tool) {
    this.tool = tool;
  }

  call({ command, args }: Block): void {
    const [prefix, number] = command.split('CYCLE');
    if (prefix === '') this.drill(number, args);
    else this.modal = number === '' ? undefined : { number, args };
  }

  afterMove(): void {
    if (this.modal) this.drill(this.modal.number, this.modal.args);
  }

  /** The arguments start RTP, RFP, SDIS, DP, DPR: retract, surface, clearance, and two forms of depth. */
  private drill(number: string, args: readonly number[]): void {
    const { tool } = this;
    const length = (index: number) => args[index] * tool.modes.unit;
    const surface = length(1) || 0;
    /** A level is given absolutely, or by the next argument as a depth below the surface. */
    const level = (index: number) =>
      length(index + 1) ? surface - Math.abs(length(index + 1)) : length(index);
    const r = surface + Math.abs(length(2) || 0);
    const bottom = level(3);
    if (!(bottom <= r))
      tool.scanner.fail(`CYCLE${number} needs a depth below its reference plane.`);
    const isDeep = number === '83' && level(5) < surface;
    const kind: HoleKind = {
      peck: isDeep ? (args[11] === 1 ? 'clear' : 'break') : undefined,
      feedsOut: FEEDS_OUT.includes(number) ? 'to-r' : undefined,
    };
    if (number !== '81' && number !== '82') {
      tool.scanner.warn(
        `CYCLE${number} runs at the feed in force: its own feeds and side moves are not modelled.`,
      );
    }
    const decrease = Math.max(0, length(7) || 0);
    const pecks = {
      first: r - level(5),
      second: surface - level(5) - decrease,
      decrease,
      least: 0,
    };
    const dwell = args[number === '83' ? 8 : 5] || 0;
    tool.origin = Origin.Cycle;
    tool.builder.referToPosition();
    plunge(tool, MoveKind.Rapid, r);
    drillHole(tool, kind, { r, bottom, retract: length(0) || 0, dwell }, pecks);
  }
}
