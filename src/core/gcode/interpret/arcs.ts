/** G2 and G3, by centre or by radius. */
import { TURN } from '../../math/units.ts';
import { formatCount, READ_LIMITS } from '../limits.ts';
import { ProgramError } from '../problem.ts';
import { MoveKind, Origin } from '../program.ts';
import { AXIS_MASK, type Block, CENTRE_MASK, Word } from '../syntax/block.ts';
import type { Tool } from './tool.ts';

/** How far the radii at an arc's ends may differ, in mm: what two decimals, or three of an inch, can cause. */
const ROUNDING = { mm: 0.03, inch: 0.075, printer: 0.25 };
/** A large arc may differ by this share of its radius, up to `WIDEST` mm. */
const RELATIVE_ROUNDING = 1e-3;
const WIDEST = 2.5;
/** Ends nearer than this make a full circle, and a smaller radius is none. */
const COINCIDENT = 1e-7;
/** The sag below which an arc of huge radius is taken as a line. */
const FLAT = 1e-3;

/** An arc that fails as written, but would fit if its centre were absolute. */
export class CentreModeError extends ProgramError {}

const mm = (length: number) => `${Number(length.toPrecision(6))} mm`;
const norm = (x: number, y: number) => Math.sqrt(x * x + y * y);

const centre = new Float64Array(6);

/** `sense` is 1 for G3 and -1 for G2. */
export function moveAlongArc(tool: Tool, block: Block, sense: number): void {
  const { scanner, modes } = tool;
  const u = (modes.normal + 1) % 3;
  const v = (modes.normal + 2) % 3;
  const hasCentre = block.has(Word.I + u) || block.has(Word.I + v);
  if (!hasCentre && !block.has(Word.R)) {
    if (!(block.present & (AXIS_MASK | CENTRE_MASK))) return;
    const letters = [u, v]
      .sort()
      .map((a) => 'IJK'[a])
      .join(' and ');
    scanner.fail(
      `An arc in G${19 - modes.normal} needs a centre (${letters}) or a radius (R). For a line, write G1.`,
    );
  }
  const turns = block.get(Word.P, 1);
  if (turns > READ_LIMITS.arcTurns) {
    scanner.fail(
      `The arc makes more than ${formatCount(READ_LIMITS.arcTurns)} turns, which is the limit.`,
    );
  }
  if (turns < 0 || !Number.isInteger(turns))
    scanner.fail('P counts an arc’s turns, so it must be a whole number.');
  tool.aim(block);
  centre.set(tool.position);
  if (block.has(Word.R)) {
    if (hasCentre) scanner.warn('An arc has both R and a centre. R is used, as on a Fanuc.');
    centreFromRadius(tool, block.value[Word.R] * modes.unit, sense, u, v);
  } else centreFromWords(tool, block, u, v);

  const handedness = tool.frame.handedness(modes.normal);
  if (handedness === 0) return followDistorted(tool, sense, turns, u, v);
  tool.frame.toMachine(centre, centre);
  tool.resolve();
  const { end, builder } = tool;
  const start = builder.position;
  if (norm(end[u] - start[u], end[v] - start[v]) < COINCIDENT) {
    end[u] = start[u];
    end[v] = start[v];
  }
  const sweep = sweepBetween(start, end, sense * handedness, turns, u, v);
  const radius = (radiusAt(start, u, v) + radiusAt(end, u, v)) / 2;
  if (!(radius <= READ_LIMITS.coordinate)) {
    if (!((radius * sweep * sweep) / 8 < FLAT)) {
      scanner.fail(
        `The arc’s radius is over ${formatCount(READ_LIMITS.coordinate)} mm, which is the limit.`,
      );
    }
    tool.origin ||= Origin.Other;
    return tool.record(MoveKind.Line, tool.travel(0));
  }
  const length = norm(radius * sweep, end[modes.normal] - start[modes.normal]);
  tool.record(MoveKind.Arc, length, builder.arcShape(modes.normal, centre[u], centre[v], sweep));
}

const radiusAt = (point: Float64Array, u: number, v: number) =>
  norm(point[u] - centre[u], point[v] - centre[v]);

function sweepBetween(
  start: Float64Array,
  end: Float64Array,
  sense: number,
  turns: number,
  u: number,
  v: number,
): number {
  const x = start[u] - centre[u];
  const y = start[v] - centre[v];
  // Working from the chord keeps the digits of a small sweep at a large radius.
  const dx = end[u] - start[u];
  const dy = end[v] - start[v];
  const angle = sense * Math.atan2(x * dy - y * dx, x * (x + dx) + y * (y + dy));
  const isAhead = angle * norm(x, y) > COINCIDENT / 100;
  return sense * (angle + TURN * (Math.max(turns, 1) - (isAhead ? 1 : 0)));
}

function rounding({ modes }: Tool): number {
  return modes.dialect === 'printer'
    ? ROUNDING.printer
    : modes.unit === 1
      ? ROUNDING.mm
      : ROUNDING.inch;
}

function centreFromRadius(tool: Tool, radius: number, sense: number, u: number, v: number): void {
  const { position, target, scanner } = tool;
  const dx = target[u] - position[u];
  const dy = target[v] - position[v];
  const half = norm(dx, dy) / 2;
  if (half < COINCIDENT) {
    scanner.fail(
      'An arc given by R cannot end where it starts. Give a full circle its centre with I, J or K.',
    );
  }
  if (radius === 0 || half - Math.abs(radius) > rounding(tool)) {
    scanner.fail(
      `An arc of radius ${mm(Math.abs(radius))} cannot reach an end point ${mm(2 * half)} away. Make R at least half of that.`,
    );
  }
  const height = Math.sqrt(Math.max(0, (radius - half) * (radius + half)));
  const lean = (sense * Math.sign(radius) * height) / (2 * half);
  centre[u] = position[u] + dx / 2 - lean * dy;
  centre[v] = position[v] + dy / 2 + lean * dx;
}

function centreFromWords(tool: Tool, block: Block, u: number, v: number): void {
  const { position, target, scanner, modes } = tool;
  if (!modes.areCentresKnown && modes.hasAbsoluteCentres) {
    scanner.notes.guess(scanner.line, 'arcCentres', 'absolute', explainCentres);
  } else if (!modes.areCentresKnown && scanner.notes.isSet('arcCentres')) {
    scanner.notes.guess(scanner.line, 'arcCentres', 'relative', explainCentres);
  }
  if (placeCentre(tool, block, modes.hasAbsoluteCentres, u, v)) return;
  const [first, last] = [radiusAt(position, u, v), radiusAt(target, u, v)];
  const message =
    Math.min(first, last) < COINCIDENT
      ? 'The arc’s centre lies on one of its ends, so it has no radius. Check I, J and K.'
      : `The arc’s radius is ${mm(first)} at its start but ${mm(last)} at its end. Check the end point, the centre and the plane.`;
  const mayBeAbsolute =
    !modes.areCentresKnown && !modes.hasAbsoluteCentres && placeCentre(tool, block, true, u, v);
  throw new (mayBeAbsolute ? CentreModeError : ProgramError)(scanner.line, message);
}

const explainCentres = (mode: string) =>
  mode === 'absolute'
    ? 'There is no G90.1, but I, J and K are taken as absolute arc centres.'
    : 'I, J and K are taken from each arc’s start.';

/** True if both ends lie on one circle about the centre. */
function placeCentre(tool: Tool, block: Block, isAbsolute: boolean, u: number, v: number): boolean {
  const { position, target, modes } = tool;
  const relative = isAbsolute ? block.incremental : ~block.absolute;
  for (let a = 0; a < 3; a++) {
    const word = Word.I + a;
    if (a === modes.normal || !block.has(word)) continue;
    centre[a] = block.value[word] * modes.unit + (relative & (1 << word) ? position[a] : 0);
    // Under DIAMON, I=AC() is a diameter too.
    if (a === 0 && modes.isDiameter && block.absolute & (1 << word)) centre[a] /= 2;
  }
  const first = radiusAt(position, u, v);
  const last = radiusAt(target, u, v);
  const allowed = Math.max(rounding(tool), Math.min(WIDEST, RELATIVE_ROUNDING * first));
  return Math.min(first, last) >= COINCIDENT && Math.abs(first - last) <= allowed;
}

/** A tilted or unevenly scaled arc, as cubics of 7.5°, which stray by under 1e-8 of the radius. */
function followDistorted(tool: Tool, sense: number, turns: number, u: number, v: number): void {
  const { position, target } = tool;
  const sweep = sweepBetween(position, target, sense, turns, u, v);
  const pieces = Math.ceil((48 * Math.abs(sweep)) / TURN);
  if (3 * pieces > READ_LIMITS.splinePoints)
    tool.scanner.fail('The arc has too many turns to be tilted or scaled.');
  const startAngle = Math.atan2(position[v] - centre[v], position[u] - centre[u]);
  const [first, last] = [radiusAt(position, u, v), radiusAt(target, u, v)];
  const handle = (4 / 3) * Math.tan(sweep / pieces / 4);
  const points = Array.from({ length: 3 * pieces + 1 }, (_, i) => {
    const share = i / (3 * pieces);
    const joint = Math.round(i / 3);
    const angle = startAngle + (sweep * joint) / pieces;
    const along = handle * (i - 3 * joint);
    const radius = first + share * (last - first);
    const point = Array.from(position, (x, a) => x + share * (target[a] - x));
    point[u] = centre[u] + radius * (Math.cos(angle) - along * Math.sin(angle));
    point[v] = centre[v] + radius * (Math.sin(angle) + along * Math.cos(angle));
    return point;
  });
  const knots = Array.from({ length: points.length + 4 }, (_, i) =>
    Math.min(pieces, Math.max(0, Math.floor((i - 1) / 3))),
  );
  tool.origin ||= Origin.Transformed;
  tool.follow({ degree: 3, knots, points, weights: points.map(() => 1) });
}
