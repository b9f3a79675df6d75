import { transfer } from 'comlink';
import { transferablesOf } from './buffers.ts';
import { connect, serve } from './connection.ts';
import { Pool } from './pool.ts';
import type { Update } from './protocol.ts';
import { createSession } from './session.ts';

/** One core is left to the page and one to the audit. More workers than this mostly cost memory. */
const WIDTH = Math.max(2, Math.min(6, navigator.hardwareConcurrency - 2));

const pool = new Pool(
  (onDeath) =>
    connect(new Worker(new URL('./job.worker.ts', import.meta.url), { type: 'module' }), onDeath),
  WIDTH,
);

let listener: (update: Update) => void;

const service = {
  ...createSession(pool, (update) => listener(transfer(update, transferablesOf(update)))),
  listen(onUpdate: typeof listener): void {
    listener = onUpdate;
  },
};

export type SessionService = typeof service;

serve(service);
