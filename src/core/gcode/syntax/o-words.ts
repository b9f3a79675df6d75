/** LinuxCNC's O-word statements: subroutines, conditions and loops. */
import type { Expressions } from './expression.ts';
import type { Flow, Loop } from './flow.ts';
import { readLabel } from './labels.ts';
import type { ParameterKey, Parameters } from './parameters.ts';
import { code, type Place, type Scanner } from './scanner.ts';

const BRACKET = code('[');

export interface StatementContext {
  readonly scanner: Scanner;
  readonly flow: Flow;
  readonly expressions: Expressions;
  readonly parameters: Parameters;
}

/** Runs the statement that follows an O. A bare program number does nothing. */
export function runOWord(context: StatementContext): void {
  const { scanner, flow, expressions } = context;
  const isComputed = scanner.peek() === BRACKET || scanner.peek() === code('#');
  const label = isComputed ? String(expressions.operand()) : readLabel(scanner);
  if (label === '') scanner.fail('O needs a number, or a name in angle brackets.');
  const keyword = scanner.peekLetters();
  scanner.at += keyword.length;
  switch (keyword) {
    case 'SUB':
      if (flow.arrival !== 'jump') flow.goPast(find(context, label, 'ENDSUB'));
      return;
    case 'CALL':
      return call(context, label);
    case 'RETURN':
    case 'ENDSUB':
      return leave(context, label);
    case 'ELSEIF':
    case 'ELSE':
      // Met in turn, it ends the branch that ran.
      if (flow.arrival !== 'jump') return flow.goPast(find(context, label, 'ENDIF'));
      return keyword === 'ELSE' ? undefined : branch(context, label);
    case 'IF':
      return branch(context, label);
    case 'ENDIF':
      return;
    case 'DO':
    case 'WHILE':
    case 'ENDWHILE':
    case 'REPEAT':
    case 'ENDREPEAT':
    case 'BREAK':
    case 'CONTINUE':
      return runLoopWord(context, label, keyword);
    default:
      if (keyword.length > 1)
        scanner.fail(`“${keyword.toLowerCase()}” is not an O-word statement.`);
      scanner.at -= keyword.length;
  }
}

function find({ scanner, flow }: StatementContext, label: string, ...keywords: string[]): Place {
  return (
    flow.labels.after(scanner.lineStart, ...keywords.map((keyword) => `${label} ${keyword}`)) ??
    scanner.fail(`No “o${label} ${keywords[0].toLowerCase()}” follows this line.`)
  );
}

function branch(context: StatementContext, label: string): void {
  if (context.expressions.operand() !== 0) return;
  context.flow.goTo(find(context, label, 'ENDIF', 'ELSE', 'ELSEIF'));
}

function call({ scanner, flow, expressions }: StatementContext, label: string): void {
  const args = new Map<ParameterKey, number>();
  while (scanner.peek() === BRACKET) args.set(args.size + 1, expressions.operand());
  const entry = flow.labels.after(-1, `${label} SUB`);
  if (entry) flow.call(entry, 1, args);
  else scanner.warn(missingSubprogram(`o${label}`));
}

export const missingSubprogram = (name: string): string =>
  `Subprogram ${name} is not in this file, so its moves are missing. Paste it in to include them.`;

function leave({ scanner, flow, expressions, parameters }: StatementContext, label: string): void {
  if (!flow.isInCall) scanner.fail(`Subroutine o${label} ends here but was not called.`);
  const hasValue = scanner.peek() === BRACKET;
  if (hasValue) parameters.set('<_value>', expressions.operand());
  parameters.set('<_value_returned>', +hasValue);
  flow.leave();
}

/** `remaining` of the loops that do not count their passes. */
const WHILE_LOOP = -1;
const DO_LOOP = -2;

function runLoopWord(context: StatementContext, label: string, keyword: string): void {
  const { scanner, flow, expressions } = context;
  const open = flow.loops.get(label);
  const begin = (remaining: number) => void flow.loops.set(label, { head: flow.here(), remaining });
  const end = ({ remaining }: Pick<Loop, 'remaining'>) =>
    find(
      context,
      label,
      remaining === DO_LOOP ? 'WHILE' : remaining === WHILE_LOOP ? 'ENDWHILE' : 'ENDREPEAT',
    );

  if (keyword === 'DO') return begin(DO_LOOP);
  if (keyword === 'REPEAT' || (keyword === 'WHILE' && open?.remaining !== DO_LOOP)) {
    const value = expressions.operand();
    const remaining = keyword === 'WHILE' ? WHILE_LOOP : Math.max(0, Math.round(value));
    if (value !== 0 && open?.head.at === scanner.lineStart && keyword === 'WHILE') return;
    const last = end({ remaining });
    return value === 0 || remaining === 0 ? flow.goPast(last) : begin(remaining);
  }
  if (!open)
    return scanner.fail(`“o${label} ${keyword.toLowerCase()}” is not inside a loop o${label}.`);
  if (keyword === 'CONTINUE') return flow.goTo(end(open));
  if (keyword === 'BREAK') flow.goPast(end(open));
  else if (keyword === 'ENDWHILE') {
    flow.loopBack(open.head);
    return flow.goTo(open.head);
  } else if (keyword === 'WHILE' ? expressions.operand() !== 0 : --open.remaining > 0) {
    flow.loopBack(open.head, keyword !== 'WHILE');
    return flow.goPast(open.head);
  }
  flow.loops.delete(label);
}
