import { expect, it } from 'vitest';
import { contenderOf, planOf } from '../../testing/run.ts';
import { fixedStages, resolveContender } from './fixed-stages.ts';
import { findMethod, METHODS } from './registry.ts';

const cornerOptions = [{ line: 1, options: { setback: 1 } }];

it('replaces a blend that the feedrate cannot run with, and drops its options', () => {
  const chosen = contenderOf({
    blend: 'conic',
    blendOptions: { weight: 2 },
    feedrate: 'ph-feed',
    cornerOptions,
  });
  expect(resolveContender(chosen)).toEqual({
    ...chosen,
    blend: { id: 'ph-quintic' },
    cornerOptions: undefined,
  });
  expect(fixedStages(chosen)).toMatchObject([
    { stage: 'blend', message: expect.stringContaining('PH quintic') },
  ]);
});

it.each(['ph-feed', 'optimal'])('leaves a PH quintic and its options alone with %s', (feedrate) => {
  const chosen = contenderOf({ blend: 'ph-quintic', feedrate, cornerOptions });
  expect(resolveContender(chosen)).toBe(chosen);
});

it('plans with the fixed blend', () => {
  const { path } = planOf('G1 X5 F600\nY5', { blend: 'arc', feedrate: 'discrete-corner' })
    .sections[0];
  expect([...path.length]).toEqual([5, 5]);
});

it('has no method that fixes its own stage, or one that fixes another in turn', () => {
  for (const { stage, fixes } of METHODS) {
    if (!fixes) continue;
    expect(fixes.stage).not.toBe(stage);
    expect(findMethod(fixes.stage, fixes.id).fixes).toBeUndefined();
  }
});
