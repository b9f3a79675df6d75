/** Sinumerik's jumps, conditions and loops: GOTOF, GOTOB, IF, WHILE and FOR. */
import type { StatementContext } from './o-words.ts';
import { code, type Place, Scanner } from './scanner.ts';

const [EQUALS, COLON] = [...'=:'].map(code);
const JUMP = /^GOTO[FBC]?$/;
const CONDITIONAL_JUMP = /^[^;]*GOTO/i;
const OPENERS = ['IF', 'WHILE', 'FOR'];

/** For the start of each IF, ELSE, WHILE and FOR line, the line that closes its block. */
const closers = new WeakMap<Scanner, Map<number, Place>>();

/** Runs the statement whose keyword was just read. False if it is none of these. */
export function runSinumerikFlow(context: StatementContext, keyword: string): boolean {
  const { scanner, flow, expressions } = context;
  if (JUMP.test(keyword)) jump(context, keyword);
  else if (keyword === 'IF') {
    const holds = expressions.expression() !== 0;
    if (!holds && JUMP.test(scanner.peekName())) scanner.skipRestOfLine();
    else if (!holds) flow.goPast(closerOf(scanner));
  } else if (keyword === 'ELSE') flow.goPast(closerOf(scanner));
  else if (keyword === 'WHILE') enterLoop(context, expressions.expression() !== 0);
  else if (keyword === 'FOR') enterLoop(context, countOn(context));
  else if (keyword === 'ENDWHILE' || keyword === 'ENDFOR') {
    const loop =
      flow.loops.get(String(scanner.lineStart)) ?? scanner.fail(`This ${keyword} closes no loop.`);
    flow.loopBack(loop.head);
    flow.goTo(loop.head);
  } else return keyword === 'ENDIF';
  return true;
}

function jump({ scanner, flow }: StatementContext, keyword: string): void {
  const name = scanner.peekName();
  const key = /^N?\d+$/.test(name) ? Number(name.replace('N', '')) : `${name}:`;
  const ahead = keyword === 'GOTOB' ? undefined : flow.labels.after(scanner.lineStart, key);
  const place = ahead ?? (keyword === 'GOTOF' ? undefined : flow.labels.after(-1, key));
  scanner.skipRestOfLine();
  if (!place)
    return keyword === 'GOTOC' ? undefined : scanner.fail(`${keyword} finds no label ${name}.`);
  if (place.at <= scanner.lineStart) flow.loopBack(place);
  flow.goTo(place);
}

function enterLoop({ scanner, flow }: StatementContext, holds: boolean): void {
  const closer = closerOf(scanner);
  if (holds) return void flow.loops.set(String(closer.at), { head: flow.here(), remaining: 0 });
  flow.loops.delete(String(closer.at));
  flow.goPast(closer);
}

/** `FOR R1=1 TO 5`: sets or steps the counter, and tells whether another pass is due. */
function countOn({ scanner, flow, expressions, parameters }: StatementContext): boolean {
  const name = scanner.peekName();
  scanner.at += name.length;
  const first = scanner.take(EQUALS) ? expressions.expression() : NaN;
  if (Number.isNaN(first) || !scanner.takeKeyword('TO'))
    scanner.fail('Write a counted loop as FOR R1=1 TO 5.');
  const isOpen = flow.arrival === 'jump' && flow.loops.has(String(closerOf(scanner).at));
  const value = isOpen ? parameters.get(name) + 1 : first;
  parameters.set(name, value);
  return value <= expressions.expression();
}

function closerOf(scanner: Scanner): Place {
  if (!closers.has(scanner))
    closers.set(scanner, pairBlocks(new Scanner(scanner.text, scanner.notes)));
  return (
    closers.get(scanner)!.get(scanner.lineStart) ??
    scanner.fail('This block has no ENDIF, ENDWHILE or ENDFOR.')
  );
}

function pairBlocks(scanner: Scanner): Map<number, Place> {
  const pairs = new Map<number, Place>();
  const open: number[] = [];
  for (; scanner.at < scanner.text.length; scanner.nextLine()) {
    if (/^N\d/.test(scanner.peekName()) && scanner.takeKeyword('N')) scanner.number();
    let keyword = scanner.peekName();
    scanner.at += keyword.length;
    if (scanner.take(COLON)) keyword = scanner.peekName();
    const start = scanner.at;
    scanner.skipRestOfLine();
    if (keyword === 'IF' && CONDITIONAL_JUMP.test(scanner.text.slice(start, scanner.at))) continue;
    const closes =
      keyword === 'ELSE' || (keyword.startsWith('END') && OPENERS.includes(keyword.slice(3)));
    if (closes && open.length > 0)
      pairs.set(open.pop()!, { at: scanner.lineStart, line: scanner.line });
    if (keyword === 'ELSE' || OPENERS.includes(keyword)) open.push(scanner.lineStart);
  }
  return pairs;
}
