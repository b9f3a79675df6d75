/** Seeded random G-code and machines, as awkward as real ones. */
import type { AxisLimits, Machine } from '../core/machine/machine.ts';
import { DEFAULT_MACHINE } from '../core/machine/presets.ts';
import { addScaled, normalize, scale, subtract } from '../core/math/vector.ts';
import { logUniform, seededRandom } from './random.ts';

type Range = readonly [low: number, high: number];

/** A share is the chance for each move. Ranges are drawn evenly in their logarithm. */
const PROGRAM_DEFAULTS = {
  moves: 12,
  /** In mm. Each program keeps mostly to a decade of it, with a few moves from anywhere in it. */
  length: [0.001, 1000] as Range,
  /** In mm/min. It is raised where a move would otherwise take over `longestMove` seconds. */
  feed: [300, 30000] as Range,
  longestMove: 1,
  /** For G64 P, in mm; null writes none. */
  tolerance: [0.001, 2] as Range | null,
  arcShare: 0.4,
  /** Of the arcs. */
  helixShare: 0.2,
  /** G5 cubics, which lie in XY. */
  splineShare: 0,
  /** Of leaving the current plane: a line in space, or a change between G17, G18 and G19. */
  spaceShare: 0.2,
  tangentShare: 0.3,
  /** Turns of 1e-6 to 1e-2 rad. */
  kinkShare: 0.15,
  reversalShare: 0.05,
  feedChangeShare: 0.3,
  rapidShare: 0.05,
  dwellShare: 0.03,
  /** Of a line also turning the A axis. */
  rotaryShare: 0,
  /** Decimals written, which turn arcs into slight spirals; null draws 4, 6 or 12. */
  decimals: null as number | null,
};
export type ProgramKnobs = Partial<typeof PROGRAM_DEFAULTS>;

const PLANE_WORDS = ['G19', 'G18', 'G17'];

export function randomProgram(seed: number, given: ProgramKnobs = {}): string {
  const knobs = { ...PROGRAM_DEFAULTS, ...given };
  const random = seededRandom(seed);
  const chance = (share: number) => random() < share;
  const within = ([low, high]: Range) => logUniform(random, low, high);
  const sign = () => (chance(0.5) ? 1 : -1);
  const decimals = knobs.decimals ?? [4, 6, 12][Math.floor(3 * random())];
  const round = (point: number[]) => point.map((x) => Number(x.toFixed(decimals)));
  const words = (letters: string, values: number[], axes = [0, 1, 2]) =>
    axes.map((a) => letters[a] + values[a].toFixed(decimals)).join(' ');
  const typical = within(knobs.length);
  const [shortest, longest] = knobs.length;

  const lines = ['G21 G90 G17'];
  let position = [0, 0, 0];
  let tangent = [1, 0, 0];
  let normal = 2;
  let feed = within(knobs.feed);
  let radius = typical;
  for (let move = 0; move < knobs.moves; move++) {
    if (knobs.tolerance && (move === 0 || chance(0.1))) {
      lines.push(`G64 P${within(knobs.tolerance).toFixed(6)}`);
    }
    if (chance(knobs.dwellShare)) lines.push(`G4 P${(0.05 * random()).toFixed(4)}`);
    if (chance(knobs.spaceShare / 2)) lines.push(PLANE_WORDS[(normal = Math.floor(3 * random()))]);
    const plane = [(normal + 1) % 3, (normal + 2) % 3];
    const inPlane = (angle: number) =>
      [0, 1, 2].map((a) => (a === normal ? 0 : a === plane[0] ? Math.cos(angle) : Math.sin(angle)));
    const length = within(
      chance(0.15)
        ? knobs.length
        : [Math.max(shortest, typical / 3), Math.min(longest, typical * 3)],
    );
    if (chance(knobs.feedChangeShare)) feed = within(knobs.feed);
    const feedWord = `F${Math.max(feed, (60 * length) / knobs.longestMove).toFixed(1)}`;

    let join = random();
    let turn = 2 * Math.PI * (random() - 0.5);
    if ((join -= knobs.tangentShare) < 0) turn = 0;
    else if ((join -= knobs.kinkShare) < 0) turn = sign() * within([1e-6, 1e-2]);
    else if (join < knobs.reversalShare) turn = Math.PI + sign() * within([1e-5, 0.1]);
    const heading = Math.atan2(tangent[plane[1]], tangent[plane[0]]) + turn;
    const start = position;

    // An arc of only a few units in the last decimal could round to anything.
    if (length > 100 * 10 ** -decimals && chance(knobs.arcShare)) {
      const keepsRadius = chance(0.3) && length < 10 * radius && radius < 1e3 * length;
      if (!keepsRadius) radius = length / within(chance(0.8) ? [0.1, 3] : [1e-3, 15]);
      const sense = sign();
      const toCentre = scale(inPlane(heading + (sense * Math.PI) / 2), radius);
      const turns = Math.ceil(length / radius / (2 * Math.PI));
      const endHeading = heading + (sense * length) / radius;
      const end = addScaled(
        addScaled(start, toCentre, 1),
        inPlane(endHeading - (sense * Math.PI) / 2),
        radius,
      );
      if (chance(knobs.helixShare)) end[normal] += 0.3 * length * (random() - 0.5);
      position = round(end);
      tangent = inPlane(endHeading);
      const shape = `${words('IJK', toCentre, plane)}${turns > 1 ? ` P${turns}` : ''}`;
      lines.push(`${sense > 0 ? 'G3' : 'G2'} ${words('XYZ', position)} ${shape} ${feedWord}`);
    } else if (normal === 2 && length > 100 * 10 ** -decimals && chance(knobs.splineShare)) {
      const leaving = scale(inPlane(heading), length * random());
      position = round(addScaled(start, inPlane(heading + 2 * (random() - 0.5)), length));
      tangent = inPlane(heading + 4 * (random() - 0.5));
      const arriving = scale(tangent, -length * random());
      const handles = `${words('IJ', leaving, plane)} ${words('PQ', arriving, plane)}`;
      lines.push(`G5 ${words('XY', position, plane)} ${handles} ${feedWord}`);
    } else {
      const direction = turn === 0 ? [...tangent] : inPlane(heading);
      if (turn !== 0 && chance(knobs.spaceShare)) direction[normal] = 2 * (random() - 0.5);
      position = round(addScaled(start, normalize(direction), length));
      if (position.some((x, a) => x !== start[a])) tangent = normalize(subtract(position, start));
      const rotary = chance(knobs.rotaryShare) ? ` A${(20 * random()).toFixed(3)}` : '';
      const target = words('XYZ', position) + rotary;
      lines.push(chance(knobs.rapidShare) ? `G0 ${target}` : `G1 ${target} ${feedWord}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

const MACHINE_DEFAULTS = {
  velocity: [50, 1000] as Range,
  acceleration: [200, 10000] as Range,
  jerk: [5000, 500000] as Range,
  /** The chances that the machine has jerk limits, unequal axes, and a bound on chord error. */
  jerkShare: 0.7,
  unequalShare: 0.7,
  chordErrorShare: 0.4,
  chordError: [0.0002, 0.01] as Range,
  periods: [0.001, 0.001, 0.002, 0.004],
};
export type MachineKnobs = Partial<typeof MACHINE_DEFAULTS>;

export function randomMachine(seed: number, given: MachineKnobs = {}): Machine {
  const knobs = { ...MACHINE_DEFAULTS, ...given };
  const random = seededRandom(~seed);
  const within = ([low, high]: Range) => logUniform(random, low, high);
  const hasJerk = random() < knobs.jerkShare;
  const axis = (): AxisLimits => ({
    velocity: within(knobs.velocity),
    acceleration: within(knobs.acceleration),
    jerk: hasJerk ? within(knobs.jerk) : null,
  });
  const X = axis();
  const [Y, Z] = random() < knobs.unequalShare ? [axis(), axis()] : [X, X];
  const rotary = { ...DEFAULT_MACHINE.axes.A, ...(hasJerk ? {} : { jerk: null }) };
  return {
    name: `Random ${seed}`,
    axes: { X, Y, Z, A: rotary, B: rotary, C: rotary },
    period: knobs.periods[Math.floor(random() * knobs.periods.length)],
    chordError: random() < knobs.chordErrorShare ? within(knobs.chordError) : null,
  };
}
