import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { METHODS } from './registry.ts';

const PAGE = fileURLToPath(new URL('../../../docs/methods.md', import.meta.url));
const TABLE = /(?<=<!-- prettier-ignore-start -->\n)[^]*?(?=<!-- prettier-ignore-end -->)/;

const row = (cells: string[]) => `| ${cells.join(' | ')} |\n`;

it('lists every method in docs/methods.md (run with --update to rewrite it)', async () => {
  const header = [
    'Method',
    'Stage',
    'Source',
    'Continuity',
    'Applies to',
    'Promises',
    'Options',
    'Departures',
  ];
  const rows = METHODS.map((method) => [
    `**${method.name}** \`${method.id}\``,
    method.stage,
    method.source,
    method.continuity ?? '',
    method.appliesTo,
    method.promises.join(', '),
    Object.keys(method.options)
      .map((name) => `\`${name}\``)
      .join(', '),
    method.departures ?? (method.leavesOut ? `Left out: ${method.leavesOut}` : ''),
  ]);
  const table = [header, header.map(() => '---'), ...rows].map(row).join('');
  const page = readFileSync(PAGE, 'utf8');
  expect(page).toMatch(TABLE);
  await expect(page.replace(TABLE, () => table)).toMatchFileSnapshot(PAGE);
});
