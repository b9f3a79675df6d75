/** The checks that follow the tool along its path: on the workpiece, where a table moves it. */
import { FeedOver } from '../geometry/path.ts';
import { BLOCK_SIZE, type SetpointBlock } from '../interpolate/setpoints.ts';
import { mapPoint } from '../machine/kinematics.ts';
import type { Limits } from '../machine/machine.ts';
import { onWorkpiece } from '../toolpath/on-workpiece.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { ChordCheck } from './chord-check.ts';
import { DeviationCheck } from './deviation-check.ts';
import { DirectionCheck } from './direction-check.ts';

export interface PathChecks {
  readonly chords: ChordCheck;
  /** `chords`, and one more for each other thing that a feed is the speed of. */
  readonly feeds: readonly ChordCheck[];
  readonly deviation: DeviationCheck;
  readonly direction?: DirectionCheck;
  add(block: SetpointBlock): void;
}

const counts = (over: number, axis: number) => axis < 3 !== (over === FeedOver.Rotary);

/** The toolpath as a check of one kind of feed sees it: other feeds bound nothing, but are no rapids. */
function withFeedsOver(toolpath: Toolpath, start: readonly number[], over: number): Toolpath {
  const sections = toolpath.sections.map((section) => {
    const { writtenFeed, feedOver } = section.path;
    const feed = writtenFeed!.map((written, i) =>
      feedOver![i] === over ? written : Math.max(written, Number.MAX_VALUE),
    );
    return { ...section, path: { ...section.path, feed } };
  });
  return { ...toolpath, sections, start: start.map((x, a) => (counts(over, a) ? x : 0)) };
}

export function createPathChecks(toolpath: Toolpath, limits: Limits): PathChecks {
  const { table } = toolpath;
  if (!table) {
    const chords = new ChordCheck(toolpath, limits);
    const deviation = new DeviationCheck(toolpath, limits);
    const add = (block: SetpointBlock) => {
      chords.add(block);
      deviation.add(block);
    };
    return { chords, feeds: [chords], deviation, add };
  }

  const n = toolpath.start.length;
  const { poses, tips } = onWorkpiece(toolpath);
  const deviation = new DeviationCheck(tips, limits);
  const direction = new DirectionCheck(poses, table, limits.period);
  const chords = new ChordCheck(withFeedsOver(toolpath, poses.start, FeedOver.Tip), limits);
  const others = [FeedOver.Slides, FeedOver.Rotary]
    .filter((over) => toolpath.sections.some(({ path }) => path.feedOver!.includes(over)))
    .map((over) => ({
      over,
      check: new ChordCheck(withFeedsOver(toolpath, toolpath.start, over), {
        ...limits,
        chordError: Infinity,
      }),
    }));
  const position = new Float64Array(BLOCK_SIZE * n);

  function add(block: SetpointBlock): void {
    const seen = { ...block, position };
    const size = block.count * n;
    const keep = (from: Float64Array, over: number) => {
      for (let k = 0; k < size; k++) position[k] = counts(over, k % n) ? from[k] : 0;
    };
    for (const { over, check } of others) {
      keep(block.position, over);
      check.add(seen);
    }
    position.set(block.position.subarray(0, size));
    for (let at = 0; at < size; at += n) mapPoint(table!, 'workpiece', position, at);
    direction.add(seen);
    keep(position, FeedOver.Tip);
    chords.add(seen);
    deviation.add(seen);
  }
  return {
    chords,
    feeds: [chords, ...others.map(({ check }) => check)],
    deviation,
    direction,
    add,
  };
}
