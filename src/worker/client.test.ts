import { expect, test, vi } from 'vitest';
import { PlanningClient } from './client.ts';

function clientWithFakes() {
  const workers = [];
  const listener = { onUpdate: vi.fn(), onGiveUp: vi.fn() };
  const client = new PlanningClient(listener, (die) => {
    const worker = { die, scenes: [], answer: null };
    workers.push(worker);
    const remote = {
      listen: (send) => (worker.answer = () => send({ readError: null, contenders: {} })),
      setScene: async (scene) => worker.scenes.push(scene),
    };
    return { remote, end() {} };
  });
  return { client, workers, listener };
}

const sceneOf = (text) => ({ source: { text, options: {} } });

test('edits made during a read collapse to the last, and each answer names its own text', () => {
  const { client, workers, listener } = clientWithFakes();
  for (const text of 'abc') client.setScene(sceneOf(text));
  workers[0].answer();
  workers[0].answer();
  expect(workers[0].scenes.map(({ source }) => source.text)).toEqual(['a', 'c']);
  const answers = listener.onUpdate.mock.calls.map(([, { text }, isBehind]) => [text, isBehind]);
  expect(answers).toEqual([
    ['a', true],
    ['c', false],
  ]);
});

test('an unchanged text is not sent again, except to a new worker', () => {
  const { client, workers } = clientWithFakes();
  const scene = sceneOf('a');
  client.setScene(scene);
  workers[0].answer();
  client.setScene({ ...scene });
  expect(workers[0].scenes[1].source).toBeUndefined();
  workers[0].die('boom');
  expect(workers[1].scenes[0].source.text).toBe('a');
});

test('a scene that keeps killing the worker is given up, and the next one is tried', () => {
  const { client, workers, listener } = clientWithFakes();
  client.setScene(sceneOf('deadly'));
  for (let i = 0; i < 3; i++) workers[i].die('boom');
  expect(workers).toHaveLength(3);
  expect(listener.onGiveUp).toHaveBeenCalledExactlyOnceWith('boom');
  client.setScene(sceneOf('harmless'));
  expect(workers[3].scenes[0].source.text).toBe('harmless');
});
