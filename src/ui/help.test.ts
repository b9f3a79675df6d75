import { expect, test } from 'vitest';
import { MACHINE_RANGES } from '../core/machine/validate.ts';
import { CATALOGUE } from '../core/pipeline/catalogue.ts';
import { DEFAULT_METHODS, METHODS } from '../core/pipeline/registry.ts';
import { MEASURES } from './compare/measures.ts';
import { groupsOf } from './methods/groups.ts';
import { STAGES } from './names.ts';
import { PLOTS } from './plots/descriptors.ts';
import { MACHINE_HELP } from './settings/machine-help.ts';

test('every option, machine limit, plot and measure has one line of help', () => {
  const helps = [
    ...CATALOGUE.flatMap(({ id, options }) =>
      Object.entries(options).map(([name, { help }]) => [`${id}'s ${name}`, help]),
    ),
    ...Object.keys(MACHINE_RANGES).map((name) => [name, MACHINE_HELP[name]]),
    ...[...PLOTS, ...MEASURES].map(({ id, help }) => [id, help]),
  ];
  for (const [name, help] of helps) expect.soft(help, name).toMatch(/^.{15,200}$/);
});

test('every method has what its card shows', () => {
  for (const { id, summary, weakness, source, appliesTo } of CATALOGUE) {
    for (const sentence of [summary, weakness]) expect.soft(sentence, id).toMatch(/^.{30,}\.$/);
    for (const phrase of [source, appliesTo]) expect.soft(phrase, id).toMatch(/\w{3}/);
  }
});

test.each(STAGES)('the %s picker lists each method once, and the default first', (stage) => {
  const listed = groupsOf(stage).flatMap(({ methods }) => methods.map(({ id }) => id));
  const ids = METHODS.filter((method) => method.stage === stage).map(({ id }) => id);
  expect(listed.toSorted()).toEqual(ids.toSorted());
  expect(listed[0]).toBe(DEFAULT_METHODS[stage]);
});
