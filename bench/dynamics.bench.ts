/** What the phase plane and the servo plots cost the session's thread on long programs. */
import { contender, testSession } from '../src/testing/workers.ts';
import { report } from './measure.ts';

const zigzag = (moves: number, stopEvery: number) =>
  Array.from(
    { length: moves },
    (_, i) => `G1 X${i + 1} Y${(i % 2) / 4} F6000${(i + 1) % stopEvery ? '' : '\nG4 P0'}`,
  ).join('\n');

async function processorMs(run: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

for (const [moves, stopEvery] of [
  [3500, Infinity],
  [3500, 25],
  [50_000, Infinity],
]) {
  const { plan, session } = testSession();
  const name = `${moves} moves${stopEvery < moves ? `, a stop every ${stopEvery}` : ''}`;
  await plan({ text: zigzag(moves, stopEvery), contenders: { a: contender('arc', 'trapezoid') } });
  const questions = {
    'phase plane, whole': () => session.phasePicture('a', null),
    'phase plane, 50 mm': () => session.phasePicture('a', [1000, 1050]),
    'feasible region': () => session.phaseState('a', 1020, 1e4),
    'simulated path in the loupe': () => session.simulatedPath('a', [1000, 1030], 1),
  };
  for (const [question, ask] of Object.entries(questions)) {
    await ask();
    report({ name: `${name}: ${question}`, value: await processorMs(ask), unit: 'ms' });
  }
}
