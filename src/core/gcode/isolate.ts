import { Origin, type Program } from './program.ts';

/**
 * The program cut down to the moves of lines `from` to `to`, starting where the first of them
 * starts. Where those moves are not consecutive, as in a loop or around a call, the first
 * run through the range is kept, with whatever it calls.
 */
export function isolateLines(program: Program, from: number, to: number): Program {
  const [first, end] = isolatedMoves(program, from, to);
  const n = program.axes.length;
  const isInside = (line: number) => line >= from && line <= to;
  const { point, source, kind } = program.restatements;
  const kept = (_: number, i: number) => point[i] > first && point[i] <= end;
  const offsetAtStart = program.offsets.findLast((offset) => offset.firstMove <= first);
  const { toolOffset } = program;
  const firstChange = program.compensation.findLastIndex(({ firstMove }) => firstMove <= first);
  return {
    ...program,
    moveCount: end - first,
    points: program.points.slice(first * n, (end + 1) * n),
    kind: program.kind.slice(first, end),
    line: program.line.slice(first, end),
    feed: program.feed.slice(first, end),
    tolerance: program.tolerance.slice(first, end),
    pathMode: program.pathMode.slice(first, end),
    frame: program.frame.slice(first, end),
    shape: program.shape.slice(first, end),
    source: program.source.slice(first, end),
    origin: program.origin.slice(first, end),
    notation: program.notation.slice(first, end),
    events: program.events
      .filter(
        ({ beforeMove: at, line }) =>
          (at > first && at < end) || (at >= first && at <= end && isInside(line)),
      )
      .map((event) => ({ ...event, beforeMove: event.beforeMove - first })),
    offsets: program.offsets
      .filter(
        (offset) =>
          offset === offsetAtStart || (offset.firstMove > first && offset.firstMove <= end),
      )
      .map((offset) => ({ ...offset, firstMove: Math.max(0, offset.firstMove - first) })),
    compensation: program.compensation
      .filter(({ firstMove }, k) => k >= firstChange && firstMove < end)
      .map((change) => ({ ...change, firstMove: Math.max(0, change.firstMove - first) })),
    ...(toolOffset && {
      toolOffset: {
        ...toolOffset,
        sourceMove: toolOffset.sourceMove.slice(first, end),
        shift: toolOffset.shift.slice(first, end),
        normal: toolOffset.normal.slice(first, end),
      },
    }),
    restatements: {
      point: point.filter(kept).map((index) => index - first),
      source: source.filter(kept),
      kind: kind.filter(kept),
    },
  };
}

/** The first move that `isolateLines` keeps, and the one after its last. Edits need the whole program. */
export function isolatedMoves(
  { line, origin, moveCount }: Program,
  from: number,
  to: number,
): [number, number] {
  const isInside = (move: number) => line[move] >= from && line[move] <= to;
  let first = 0;
  while (first < moveCount && !isInside(first)) first++;
  if (first === moveCount) return [0, 0];
  const followsCalls = origin[first] !== Origin.Subprogram;
  let end = first;
  for (let move = first; move < moveCount; move++) {
    if (isInside(move)) end = move + 1;
    else if (!followsCalls || origin[move] !== Origin.Subprogram) break;
  }
  return [first, end];
}
