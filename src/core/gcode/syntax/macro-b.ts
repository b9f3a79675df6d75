/** Fanuc's and Haas's control flow: GOTO, IF, WHILE, and the calls M97, M98 and G65. */
import { Block, Word } from './block.ts';
import { missingSubprogram, type StatementContext } from './o-words.ts';
import type { ParameterKey } from './parameters.ts';
import { isDigit } from './scanner.ts';

/** The local parameter that each argument of G65 sets, from #1 on. */
const ARGUMENT_ORDER = 'ABCIJKDEF.H.M...QRSTUVWXYZ';

/** Runs a statement that starts with `keyword`. False if there is none such. */
export function runMacroStatement(context: StatementContext, keyword: string): boolean {
  const { scanner, flow, expressions } = context;
  if (!['GOTO', 'IF', 'WHILE', 'WH', 'DO', 'END'].includes(keyword)) return false;
  scanner.at += keyword.length;
  if (keyword === 'GOTO') flow.goToNumber(Math.round(expressions.operand()));
  else if (keyword === 'IF') {
    if (expressions.expression() === 0) scanner.skipRestOfLine();
    else if (isDigit(scanner.peek())) flow.goToNumber(scanner.number());
    else scanner.takeKeyword('THEN');
  } else if (keyword === 'END') {
    const number = scanner.number();
    const loop = flow.loops.get(`END ${number}`) ?? scanner.fail('This END has no DO before it.');
    flow.loopBack(loop.head);
    flow.goTo(loop.head);
  } else {
    const holds = keyword === 'DO' || expressions.expression() !== 0;
    if (keyword !== 'DO' && !scanner.takeKeyword('DO'))
      scanner.fail('WHILE needs a DO, as in DO1.');
    const label = `END ${scanner.number()}`;
    const end = flow.labels.after(scanner.lineStart, label);
    if (!end) return scanner.fail('This DO has no END with the same number.');
    if (holds) flow.loops.set(label, { head: flow.here(), remaining: 0 });
    else flow.goPast(end);
  }
  return true;
}

/** M97 runs from an N number. M98 and G65 run a program of this file. */
export function callSubprogram(
  { scanner, flow }: StatementContext,
  block: Block,
  by: 'M97' | 'M98' | 'G65',
): void {
  const find = (number: number) => flow.labels.after(-1, by === 'M97' ? number : `${number} `);
  let number = block.get(Word.P, NaN);
  let repeats = block.get(Word.L, 1);
  let entry = find(number);
  if (!entry && by === 'M98' && number >= 10_000 && find(number % 10_000)) {
    // M98 P31000 runs O1000 three times.
    repeats = Math.floor(number / 10_000);
    entry = find((number %= 10_000));
  }
  if (by === 'M98' && Number.isNaN(number) && block.has(Word.Q)) {
    entry = flow.labels.after(-1, block.value[Word.Q]);
  }
  if (!entry) {
    if (by === 'M97') scanner.fail(`M97 calls line N${number}, which is not in the program.`);
    return scanner.warn(missingSubprogram(Number.isNaN(number) ? `called by ${by}` : `O${number}`));
  }
  flow.call(entry, repeats, by === 'G65' ? macroArguments(block) : undefined);
}

/** G66 calls a macro after every move until G67, except the macro's own moves. */
export class ModalCall {
  private readonly context: StatementContext;
  private readonly call: Block;

  constructor(context: StatementContext, block: Block) {
    this.context = context;
    this.call = new Block();
    this.call.value.set(block.value);
    this.call.present = block.present;
  }

  afterMove(): void {
    const { flow } = this.context;
    const entry = flow.labels.after(-1, `${this.call.get(Word.P, NaN)} `);
    if (!entry || !flow.isRunning(entry)) callSubprogram(this.context, this.call, 'G65');
  }
}

function macroArguments(block: Block): Map<ParameterKey, number> {
  const args = new Map<ParameterKey, number>();
  [...ARGUMENT_ORDER].forEach((letter, i) => {
    const word = letter.charCodeAt(0) - 65;
    if (letter !== '.' && block.has(word)) args.set(i + 1, block.value[word]);
  });
  return args;
}

/** M99. False outside a subprogram, where it would start the program again. */
export function returnFromSubprogram({ scanner, flow }: StatementContext, block: Block): boolean {
  if (block.has(Word.P)) {
    if (!flow.isInCall || flow.leave()) flow.goToNumber(block.value[Word.P]);
  } else if (flow.isInCall) flow.leave();
  else {
    scanner.warn('M99 would repeat the whole program without end. It is read once.');
    return false;
  }
  return true;
}
