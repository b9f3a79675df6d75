/** The most that is read. Beyond any of these a program is refused. */
export const READ_LIMITS = {
  bytes: 100_000_000,
  moves: 5_000_000,
  events: 2_000_000,
  /** Blocks that loops and subprograms run, in all. */
  repeatedBlocks: 5_000_000,
  /** The same, without a move among them. */
  idleBlocks: 1_000_000,
  /** Characters that loops and subprograms run through, so that long lines cannot stall them. */
  repeatedCharacters: 150_000_000,
  callDepth: 100,
  bracketDepth: 100,
  arcTurns: 10_000,
  cycleRepeats: 10_000,
  splineOrder: 10,
  splinePoints: 100_000,
  allSplinePoints: 2_000_000,
  /** In mm or degrees, either side of zero. */
  coordinate: 1_000_000,
  rotaryCoordinate: 100_000_000,
} as const;

/** Beyond these weights a curve's speed varies more than its length can be measured for. */
export const WEIGHT_RANGE = { min: 1e-6, max: 1e6 } as const;

export const formatCount = (count: number): string => count.toLocaleString('en-GB');

export const TOO_LARGE = `The program is larger than ${READ_LIMITS.bytes / 1e6} MB, the most that can be read. Split it into parts.`;
