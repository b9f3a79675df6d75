/** Finds where jumps land. Each index is built by one pass over the text, when first needed. */
import { lastAtOrBefore } from '../../math/columns.ts';
import { code, isDigit, type Place, Scanner } from './scanner.ts';

const [SLASH, COLON, LESS] = [...'/:<'].map(code);

/** The places of one label, in the order of the text. */
type Occurrences = Record<'at' | 'line', number[]>;
type Index = Map<string | number, Occurrences>;

/** The label after an O: a number, or a name in angle brackets. Empty if there is none. */
export function readLabel(scanner: Scanner): string {
  if (scanner.peek() === LESS) return scanner.angleName();
  return isDigit(scanner.peek()) ? String(scanner.number()) : '';
}

export class Labels {
  private readonly source: Scanner;
  private statements?: Index;
  private numbers?: Index;

  constructor(source: Scanner) {
    this.source = source;
  }

  /**
   * The first of the keyed lines that starts after an index of the text. A key is an O-word such as
   * "100 ENDIF", a program number such as "100 ", "PROGRAM" for any of those, Fanuc's "END 1",
   * Sinumerik's "NAME:", or an N number.
   */
  after(index: number, ...keys: (string | number)[]): Place | undefined {
    let first: Place | undefined;
    for (const key of keys) {
      const places =
        typeof key === 'number'
          ? (this.numbers ??= this.build(lineNumber)).get(key)
          : (this.statements ??= this.build(statementKey)).get(key);
      if (!places) continue;
      let i = lastAtOrBefore(places.at, index, places.at.length);
      if (places.at[i] <= index) i++;
      if (places.at[i] < (first?.at ?? Infinity))
        first = { at: places.at[i], line: places.line[i] };
    }
    return first;
  }

  private build(keyOf: (scanner: Scanner) => string | number | undefined): Index {
    const index: Index = new Map();
    const scanner = new Scanner(this.source.text, this.source.notes);
    for (; scanner.at < scanner.text.length; scanner.nextLine()) {
      scanner.take(SLASH);
      const key = keyOf(scanner);
      if (key === undefined) continue;
      for (const name of typeof key === 'string' && key.endsWith(' ') ? [key, 'PROGRAM'] : [key]) {
        const places = index.get(name) ?? { at: [], line: [] };
        places.at.push(scanner.lineStart);
        places.line.push(scanner.line);
        index.set(name, places);
      }
    }
    return index;
  }
}

const lineNumber = (scanner: Scanner) =>
  /^N(\d|$)/.test(scanner.peekName()) && scanner.takeKeyword('N') ? scanner.number() : undefined;

function statementKey(scanner: Scanner): string | undefined {
  lineNumber(scanner);
  const name = scanner.peekName();
  if (name.length > 1 && scanner.charAt(scanner.at + name.length) === COLON) return `${name}:`;
  if (scanner.takeKeyword('END')) return `END ${scanner.number()}`;
  if (!scanner.takeKeyword('O') && !scanner.take(COLON)) return undefined;
  const label = readLabel(scanner);
  return `${label} ${scanner.peekLetters()}`;
}
