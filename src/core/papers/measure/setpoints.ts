/** What the papers tabulate of a plan’s setpoints. */
import { StepMeter } from '../../analysis/step-meter.ts';
import { createJet, jetCurvature } from '../../geometry/curves.ts';
import { evaluate, pointAt } from '../../geometry/evaluate.ts';
import { distance } from '../../math/vector.ts';
import type { Contender } from '../../pipeline/contender.ts';
import { type Plan, setpointsOf } from '../../pipeline/plan.ts';
import { once } from '../figures.ts';
import { planScene, type Scene } from '../scenes/scene.ts';

const jet = createJet();

/** What the papers tabulate, from the setpoints of the first `until` seconds. Chord errors are in µm. */
export function measureSetpoints(plan: Plan, until = plan.duration) {
  const { period } = plan;
  const meter = new StepMeter();
  const found = { peakChord: 0, rmsChord: 0, tangential: 0, centripetal: 0, peakFeed: 0 };
  let last = pointAt(plan.sections[0].path, 0, 0);
  let [lastSpeed, lastCurvature, steps] = [0, 0, 0];
  for (const block of setpointsOf(plan, 0, Math.floor(until / period) + 1)) {
    meter.measure(plan, block);
    const { path } = plan.sections[block.section];
    for (let k = 0; k < block.count; k++, steps++) {
      const point = [...block.position.subarray(3 * k, 3 * k + 3)];
      const speed = distance(point, last) / period;
      evaluate(path, block.piece[k], block.u[k], jet);
      found.peakChord = Math.max(found.peakChord, 1000 * meter.chordError[k]);
      found.rmsChord += (1000 * meter.chordError[k]) ** 2;
      found.tangential = Math.max(found.tangential, Math.abs(speed - lastSpeed) / period);
      found.centripetal = Math.max(
        found.centripetal,
        lastCurvature * ((speed + lastSpeed) / 2) ** 2,
      );
      found.peakFeed = Math.max(found.peakFeed, speed);
      [last, lastSpeed, lastCurvature] = [point, speed, jetCurvature(jet, 3)];
    }
  }
  return { ...found, rmsChord: Math.sqrt(found.rmsChord / steps) };
}

/** A plan and its measures, each worked out when it is first asked for. */
export function study(scene: Scene, contender: Contender) {
  const plan = once(() => planScene(scene, contender));
  return { plan, time: () => plan().duration, measured: once(() => measureSetpoints(plan())) };
}
