/** M-codes, and the S and T words. Codes are in tenths. */
import { type Block, Word } from '../syntax/block.ts';
import { callSubprogram, returnFromSubprogram } from '../syntax/macro-b.ts';
import type { StatementContext } from '../syntax/o-words.ts';
import type { Tool } from './tool.ts';

const tenths = (...codes: number[]) => new Set(codes.map((code) => code * 10));

/** Clamps, conveyors, overrides, outputs and the like. */
const HARMLESS = tenths(
  10,
  11,
  12,
  13,
  19,
  29,
  31,
  33,
  48,
  49,
  50,
  51,
  52,
  53,
  61,
  62,
  63,
  64,
  65,
  67,
  68,
  88,
  89,
);
const AFTER_MOVE = tenths(0, 1, 2, 30, 60, 97, 98, 99);
const BEFORE_MOVE = tenths(3, 4, 5, 6, 7, 8, 9);
const M17 = 170;
const [M428, M429] = [4280, 4290];

/** Runs what precedes a block's move. False if an unknown code may own the block's axis words. */
export function runBeforeMove(
  { modes, builder, scanner, centre }: Tool,
  block: Block,
  hasMove: boolean,
): boolean {
  // The S of a code such as M106 is that code's own.
  const isForeign = block.mCount === 1 && block.m[0] >= 1000 && block.gCount === 0;
  const speed = isForeign ? modes.spindleSpeed : Math.abs(block.get(Word.S, modes.spindleSpeed));
  // An S on a move is a laser's power, which changes too often to be an event.
  let spindleChanges = speed !== modes.spindleSpeed && modes.spindleSense !== 0 && !hasMove;
  let areKnown = true;
  modes.spindleSpeed = speed;
  modes.tool = block.get(Word.T, modes.tool);
  if (modes.dialect === 'printer' && block.has(Word.T) && block.gCount === 0)
    builder.event('tool', modes.tool);
  for (let i = 0; i < block.mCount; i++) {
    const code = block.m[i];
    if (code === M17 && modes.dialect === 'sinumerik') block.m[i] = 20;
    else if ((code === M428 || code === M429) && modes.dialect !== 'printer')
      centre.ask('M', code === M428);
    else if (!BEFORE_MOVE.has(code)) {
      if (AFTER_MOVE.has(code) || HARMLESS.has(code)) continue;
      areKnown = false;
      scanner.warn(`M${code / 10} is specific to the machine and is passed over, with its words.`);
    } else if (code === 60) builder.event('tool', modes.tool);
    else if (code > 60) builder.event('coolant', code === 90 ? 0 : 1);
    else {
      modes.spindleSense = code === 30 ? 1 : code === 40 ? -1 : 0;
      spindleChanges = true;
    }
  }
  if (spindleChanges) builder.event('spindle', modes.spindleSense * speed + 0);
  return areKnown;
}

export function runAfterMove({ builder }: Tool, block: Block, context: StatementContext): void {
  for (let i = 0; i < block.mCount; i++) {
    const code = block.m[i];
    if (code === 0 || code === 10 || code === 600) builder.event('pause');
    else if (code === 970 || code === 980)
      callSubprogram(context, block, code === 970 ? 'M97' : 'M98');
    else if (
      code === 20 ||
      code === 300 ||
      (code === 990 && !returnFromSubprogram(context, block))
    ) {
      builder.event('end');
      context.flow.hasEnded = true;
    }
  }
}
