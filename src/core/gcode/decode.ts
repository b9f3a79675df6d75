/** A file's bytes to text. */
import { READ_LIMITS, TOO_LARGE } from './limits.ts';
import { ProgramError } from './problem.ts';

const SAMPLE = 8192;

/** How files that people mistake for G-code begin, and what to do with each. */
const SIGNATURES = [
  ['GCDE', 'It is binary G-code: turn that off in the slicer and export again.'],
  ['PK\x03\x04', 'It is a zip archive, as 3MF is: export or unpack the G-code.'],
  ['\x1f\x8b', 'It is compressed with gzip: unpack it first.'],
  ['%PDF', 'It is a PDF document.'],
];

/** Control codes other than white space, tape punch codes, end of file and escape. */
// eslint-disable-next-line no-control-regex
const CONTROL = /[\x00-\x08\x0e-\x10\x15-\x19\x1c-\x1f]/g;

/** The text, without a byte-order mark and with `\n` line ends. Throws a `ProgramError`. */
export function decodeProgram(bytes: Uint8Array): string {
  if (bytes.length > READ_LIMITS.bytes) throw new ProgramError(1, TOO_LARGE);
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const signature = SIGNATURES.find(([start]) => head.startsWith(start));
  if (signature) throw binary(signature[1]);
  const text = withoutPadding(decodeText(bytes));
  const sample = text.slice(0, SAMPLE);
  if (
    (sample.match(CONTROL)?.length ?? 0) > 2 + sample.length / 100 ||
    (text === '' && bytes.length > 16)
  ) {
    throw binary('Open the text file that the post-processor or slicer wrote.');
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

const binary = (advice: string) =>
  new ProgramError(1, `This is a binary file, not G-code text. ${advice}`);

function decodeText(bytes: Uint8Array): string {
  try {
    const wide = wideEncoding(bytes);
    const text = new TextDecoder(wide ?? 'utf-8', { fatal: !wide }).decode(bytes);
    return text.replace(/[\u0085\u2028\u2029]/g, '\n');
  } catch {
    // Code pages agree on ASCII, which is all that matters outside comments.
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('windows-1252').decode(bytes.subarray(hasMark ? 3 : 0));
  }
}

/** UTF-16 shows by its mark, or by a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const size = Math.min(bytes.length, SAMPLE);
  for (let i = 0; i < size; i++) if (bytes[i] === 0) zeros[i % 2]++;
  const [few, many] = [Math.min(...zeros), Math.max(...zeros)];
  if (many < size / 5 || few > many / 10) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A serial transfer may put zeros before and after a program, and DOS ends a file with 0x1a. */
function withoutPadding(text: string): string {
  let [start, end] = [0, text.length];
  while (text.charCodeAt(start) === 0) start++;
  while (end > start && [0, 0x1a].includes(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
