import { expect, test } from 'vitest';
import { planOf } from '../../testing/run.ts';
import { CHUNK_SIZE, createExports } from './service.ts';

// 10 mm at 10 mm/s takes 1 s and 0.01 s more to start and stop. Then the tool rests for 150 s.
const plan = planOf('G21 G1 X10 F600\nG4 P150.');
const exportsOf = (stale = false) =>
  createExports(
    null,
    new Map([['a', { shown: { trace: { plan, extras: [] }, isWhole: true }, state: { stale } }]]),
  );
const SETPOINTS = { kind: 'setpoints', keys: ['a'] };

test('setpoints come in bounded chunks, a row for every period', async () => {
  const chunks = [];
  await exportsOf().exportTable(SETPOINTS, (text) => void chunks.push(text));
  const rows = chunks.join('').trim().split('\n');
  expect(chunks.length).toBeGreaterThan(2);
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(1.1 * CHUNK_SIZE);
  expect(rows).toHaveLength(1 + 151_011);
  expect(rows.at(-1)).toBe('151.01,10,0,0,1');
});

test('a stopped export sends no more, and an outdated plan is not exported', async () => {
  const service = exportsOf();
  let count = 0;
  const stop = () => {
    count++;
    service.stopExport();
  };
  await expect(service.exportTable(SETPOINTS, stop)).rejects.toThrow(/abort/i);
  expect(count).toBe(1);
  await expect(exportsOf(true).exportTable(SETPOINTS, stop)).rejects.toThrow(/has not finished/);
});

test('a name in the plot data stays text in a spreadsheet', async () => {
  const service = exportsOf();
  const request = {
    kind: 'plots',
    keys: ['a'],
    names: ['=1+"2",3'],
    distance: { heading: 's (mm)', scale: 1 },
    columns: [{ channel: 'feed', heading: 'feed (mm/min)', scale: 60 }],
    axis: 'time',
    range: null,
  };
  let rows = [];
  const takeFirst = (text) => {
    rows = text.split('\n');
    service.stopExport();
  };
  await expect(service.exportTable(request, takeFirst)).rejects.toThrow(/abort/i);
  expect(rows[1 + 500]).toBe(`"'=1+""2"",3",0.5,4.95,600,feed`);
});
