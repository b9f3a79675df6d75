/** A programmed feed as a speed along the machine's path, whose length counts every axis. */
import { createJet, D1, type Jet, jetSpeed } from '../geometry/curves.ts';
import { FeedOver, type Path } from '../geometry/path.ts';
import { mapJet, type Table } from './kinematics.ts';
import type { Limits } from './machine.ts';

/** Where what F measures nearly stands still, the path may run this many times as fast as F. */
const MOST_GAIN = 1e6;

const tip = createJet();

/** How many times faster the machine's path runs at `jet` than what the feed is `over`. */
export function feedGain(jet: Jet, axisCount: number, table: Table, over: number): number {
  let measured = 0;
  if (over === FeedOver.Rotary) {
    for (let a = 3; a < axisCount; a++) measured += jet[D1 + a] * jet[D1 + a];
    measured = Math.sqrt(measured);
  } else {
    tip.set(jet);
    if (over === FeedOver.Tip) mapJet(table, 'workpiece', tip);
    measured = jetSpeed(tip, 3);
  }
  return measured > 0 ? Math.min(MOST_GAIN, jetSpeed(jet, axisCount) / measured) : MOST_GAIN;
}

/** The highest speed that the feed allows at a point of a piece. `jet` may be by any parameter. */
export function feedAt(path: Path, piece: number, jet: Jet, { table }: Limits): number {
  const { writtenFeed, feedOver } = path;
  if (!table || !writtenFeed || !feedOver) return path.feed[piece];
  return writtenFeed[piece] * feedGain(jet, path.axisCount, table, feedOver[piece]);
}
