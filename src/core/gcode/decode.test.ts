import { expect, test } from 'vitest';
import { seededRandom } from '../../testing/random.ts';
import { decodeProgram } from './decode.ts';

const text = '(Fräser 6°)\nG1 X1\n\nY2\n';
const utf16 = (source) => Buffer.from(source, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE', utf16(text)],
  ['UTF-16BE', utf16(text).swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['line separators', Buffer.from(text.replaceAll('\n', '\u2028'))],
  ['a tape leader and a DOS end', Buffer.from(`${'\0'.repeat(50)}${text}\x1a`)],
])('%s reads as the clean file', (_, bytes) => expect(decodeProgram(bytes)).toBe(text));

test('an empty file is an empty text', () => expect(decodeProgram(new Uint8Array())).toBe(''));

test('binary files are refused as such', () => {
  const random = seededRandom(1);
  expect(() => decodeProgram(Uint8Array.from({ length: 2000 }, () => 256 * random()))).toThrow(
    /binary file/,
  );
  expect(() => decodeProgram(new Uint8Array(100))).toThrow(/binary file/);
  expect(() => decodeProgram(Buffer.from('GCDE\x01'))).toThrow(/binary G-code/);
});

test('a file over the limit is refused', () => {
  expect(() => decodeProgram(new Uint8Array(100_000_001))).toThrow(/100 MB/);
});
