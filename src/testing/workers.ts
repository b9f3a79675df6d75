/** The pool's workers on this thread, under a test's control, and a session over them. */
import { transferablesOf } from '../worker/buffers.ts';
import { createJobService } from '../worker/jobs.ts';
import { Pool } from '../worker/pool.ts';
import { createSession } from '../worker/session.ts';
import { evenMachine } from './run.ts';

/** Jobs run by themselves, unless `holds` says otherwise; then they wait for `finish`. */
export function fakeWorkers(holds?) {
  const calls = [];
  const workers = [];
  const connect = (die) => {
    const worker = { die, ended: false };
    const service = createJobService();
    workers.push(worker);
    const run = (name, input) =>
      new Promise((resolve, reject) => {
        const finish = async () => {
          try {
            resolve(structuredClone(await service.run(name, structuredClone(input))));
          } catch (error) {
            reject(error);
          }
        };
        calls.push({ input, worker, finish });
        if (!holds?.(input)) setTimeout(finish);
      });
    return { remote: { listen() {}, run }, end: () => (worker.ended = true) };
  };
  return { connect, calls, workers };
}

export const contender = (blend, feedrate) => ({
  blend: { id: blend },
  feedrate: { id: feedrate },
  interpolator: { id: 'exact' },
});

/** `seen` holds the latest of everything that the session has sent. */
export function testSession(holds?) {
  const fake = fakeWorkers(holds);
  const seen = { contenders: {} };
  const session = createSession(new Pool(fake.connect, 2), (sent) => {
    const { contenders, ...rest } = structuredClone(sent, { transfer: transferablesOf(sent) });
    Object.assign(seen, rest);
    for (const [key, update] of Object.entries(contenders)) {
      seen.contenders[key] = { ...seen.contenders[key], ...update };
    }
  });
  let scene = {
    editedAt: 0,
    document: 0,
    isolated: null,
    setup: { machine: evenMachine(200, 1000, null), tolerance: 1 },
    contenders: { a: contender('arc', 'trapezoid') },
  };
  const until = async (condition) => {
    for (const start = Date.now(); !condition();) {
      if (Date.now() - start > 30e3) throw new Error(`never came true: ${condition}`);
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  };
  const edit = ({ text, ...patch }) => {
    scene = { ...scene, ...patch };
    delete seen.readError;
    session.setScene({ ...scene, source: text === undefined ? undefined : { text, options: {} } });
  };
  const settled = () =>
    until(() =>
      Object.keys(scene.contenders).every(
        (key) => seen.contenders[key].state.status !== 'planning',
      ),
    );
  const plan = (patch) => (edit(patch), until(() => 'readError' in seen).then(settled));
  const look = (patch) =>
    session.look({
      window: { axis: 'time', range: null, columns: 100 },
      place: null,
      corner: null,
      ...patch,
    });
  return { ...fake, session, seen, edit, until, settled, plan, look };
}
