import { expect, test } from 'vitest';
import { tokeniseLine } from './tokens.ts';

test.each([
  [
    'N5 g01X-.5 I2F9 (a (b)) M8;c',
    'line-number:N5|motion:g01|axis:X-.5|arc:I2|feed:F9|comment:(a (b))|m-code:M8|comment:;c',
  ],
  [
    'G90 Y[#1*[2]] Z#<a b> E1*71',
    'g-code:G90|axis:Y|expression:[#1*[2]]|axis:Z|parameter:#<a b>|word:E1|checksum:*71',
  ],
  ['o10 while [1]', 'keyword:o10|keyword:while|expression:[1]'],
  ['SUPA CR=5 R1=2', 'keyword:SUPA|arc:CR=5|parameter:R1|expression:=2'],
  ['M117 X marks it', 'm-code:M117|comment:X marks it'],
])('%s', (line, expected) => {
  expect(
    tokeniseLine(line)
      .map(({ kind, from, to }) => `${kind}:${line.slice(from, to)}`)
      .join('|'),
  ).toBe(expected);
});
