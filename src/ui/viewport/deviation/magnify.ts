/** Deviation drawn too large: each point is moved further along its offset from the programmed path. */
import type { DeviationDrawing, Offsets } from '../../../worker/display/deviation-drawing.ts';
import { buildChain, type Chain } from '../space/chain.ts';

const chains = new WeakMap<Offsets, { factor: number; chain: Chain }>();

function remembered(offsets: Offsets, factor: number, build: () => Chain): Chain {
  const known = chains.get(offsets);
  const chain = known?.factor === factor ? known.chain : build();
  chains.set(offsets, { factor, chain });
  return chain;
}

/** A link's style is 1 where it is not drawn. */
export function magnifiedPath(drawing: DeviationDrawing, factor: number): Chain {
  const { count, position, offset, rapid } = drawing;
  return remembered(drawing, factor, () =>
    buildChain({
      count: Math.max(0, count - 1),
      points: position.map((x, i) => x + (factor - 1) * offset[i]),
      stride: 3,
      style: rapid.subarray(1),
    }),
  );
}

/** Link 2i runs from vertex i towards the tool's path. The links between, of style 1, are not drawn. */
export function magnifiedSpokes(spokes: Offsets, factor: number): Chain {
  const { count, position, offset } = spokes;
  return remembered(spokes, factor, () => {
    const points = new Float64Array(6 * count);
    for (let i = 0; i < 3 * count; i++) {
      const at = 2 * i - (i % 3);
      points[at] = position[i] - offset[i];
      points[at + 3] = points[at] + factor * offset[i];
    }
    const style = new Uint8Array(Math.max(0, 2 * count - 1)).map((_, link) => link % 2);
    return buildChain({ count: style.length, points, stride: 3, style });
  });
}

/** The distance at `place`, or the peak of the vertices that the segment from `from` to `to` skips. */
export function distanceAt({ count, distance }: Offsets, place: number, from: number, to: number) {
  const i = Math.min(Math.floor(place), count - 2);
  let largest = distance[i] + (place - i) * (distance[i + 1] - distance[i]);
  for (let k = Math.floor(from) + 1; k < to; k++) if (distance[k] > largest) largest = distance[k];
  return largest;
}
