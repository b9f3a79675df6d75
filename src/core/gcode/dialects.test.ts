import { describe, expect, test } from 'vitest';
import { describeMoves, movesOf, readingError } from '../../testing/programs.ts';
import { measureProgram } from './measure.ts';
import { readProgram } from './read.ts';

/** In these tests "|" ends a line. */
const lines = (text) => text.replaceAll('|', '\n');
const along = (axis, text) => movesOf(lines(text)).map((move) => Number(move.split(' ')[axis + 1]));
const ends = (text) => movesOf(lines(text)).map((move) => move.replace(/^\w+ /, ''));
const dwells = (text) =>
  readProgram(lines(text))
    .events.filter(({ kind }) => kind === 'dwell')
    .map(({ value }) => value);

test('blocks strung together by semicolons are warned of, and comments are not', () => {
  const { warnings, moveCount } = readProgram(
    lines('G21|G0 X1;|G0 X2 ; G0 X3|;G0 X4;|G0 X5; G1 Y1. F9;'),
  );
  expect([moveCount, ...warnings.map(({ line }) => line)]).toEqual([3, 5]);
});

describe('LinuxCNC', () => {
  test.each([
    ['[1+2*3**2]', 19],
    ['[8/2/2-1-4]', -3],
    ['-[2 MOD 3 + -7 mod 3]', -4],
    ['[1 LT 2 AND 3 GE 3]', 1],
    ['[[0.1+0.2 LE 0.3]+2*[0.1+0.2 EQ 0.3]]', 2],
    ['[SIN[30]+cos[60]+SQRT[ABS[-9]]]', 4],
    ['[ATAN[1]/[-1]]', 135],
    ['[FIX[-1.5]*10+FUP[-1.5]]', -21],
    ['ROUND[-2.5]', -3],
    ['[#<A b>*##1]', 35],
    ['[EXISTS[#<ab>]-EXISTS[#<none>]+#<_metric>]', 2],
  ])('X%s', (expression, x) =>
    expect(along(0, `#<ab>=5 #1=2 #2=7|G0 X${expression}`)).toEqual([x]),
  );

  test.each([
    ['a line sees earlier values', '#1=3|#1=4 G0 X#1|X#1', [3, 4]],
    ['while', '#1=1|o1 while [#1 LE 3]|G0 X#1|#1=[#1+1]|o1 endwhile|X9', [1, 2, 3, 9]],
    ['do', '#1=5|o1 do|G0 X#1|#1=[#1+1]|o1 while [#1 LT 7]', [5, 6]],
    [
      'nested repeats',
      'G91 G0|o1 repeat [2]|o2 repeat [2]|X1|o2 endrepeat|X10|o1 endrepeat',
      [1, 2, 12, 13, 14, 24],
    ],
    ['no passes', 'o1 repeat [0]|G0 X1|o1 endrepeat|o2 while [0]|G0 X2|o2 endwhile|G0 X3', [3]],
    [
      'break and continue',
      '#1=0|o1 while [1]|#1=[#1+1]|o2 if [#1 EQ 2]|o1 continue|o2 elseif [#1 EQ 4]|o1 break|o2 else|G0 X#1|o2 endif|o1 endwhile',
      [1, 3],
    ],
    ['a loop on the position', 'G91|o1 while [#<_x> LT 2]|G0 X1|o1 endwhile', [1, 2]],
    [
      'recursion and returned values',
      'o<f> sub|o1 if [#1 LE 1]|o<f> return [1]|o1 endif|o<f> call [#1-1]|o<f> endsub [#1*#<_value>]|#1=7|o<F> call [5]|G0 X#<_value>|X#1',
      [120, 7],
    ],
    ['a subroutine after the end', 'o5 call [4]|M2|o5 sub|G0 X#1|o5 endsub', [4]],
    [
      'offsets',
      'G10 L2 P2 X100|G0 X1|G55 X1|G52 X10|X1|G52 X0|G92 X0|X5|G92.2|X5|G92.3|X5|G92.1 G54|G10 L20 P0 X50|X51',
      [1, 101, 111, 116, 105, 116, 117],
    ],
    ['a probe that misses', '#5070=1|o1 while [#5070]|G38.3 X4 F9|o1 endwhile', [4]],
    ['a stored home', 'G0 X7|G28.1|X1|G28|X2|G30', [7, 1, 7, 2, 0]],
  ])('%s', (_, text, xs) => expect(along(0, text)).toEqual(xs));

  test('polar words', () =>
    expect(ends('G0 @2 ^90|G91 ^90|@1')).toEqual(['0 2 0', '-2 0 0', '-3 0 0']));

  test('a thread feeds by its pitch', () =>
    expect(readProgram('S600 M3\nG33 Z-9 K1.5').feed[0]).toBe(15));

  test.each([
    ['G0 X[1/0]', /^1: .*divides by zero/],
    ['G0 X[SQRT[-1]]', /^1: .*domain/],
    ['G0 X[1+2', /^1: .*“]” is expected/],
    ['G0 X#<depht>', /^1: #<depht> has no value/],
    [`G0 X${'['.repeat(5000)}`, /^1: .*nested more than 100/],
    ['G0|o1 while [1 LT 2]|G0 X1', /^2: No “o1 endwhile”/],
    ['o1 endrepeat', /^1: .*not inside a loop/],
    ['G91|o1 while [1]|G0 X1|X-1|o1 endwhile', /^2: This loop never ends/],
    ['o1 repeat [1000000000000]|o1 endrepeat', /^2: .*1,000,000 blocks without a move/],
    ['o1 sub|o1 call|o1 endsub|o1 call', /^2: .*nested more than 100/],
  ])('%.40s is refused', (text, error) => expect(readingError(lines(text))).toMatch(error));
});

describe('Fanuc and Haas', () => {
  test.each([
    ['G98 G81 Z-3. R1.', 'r1 f-3 r5'],
    ['G99 G82 Z-3. R1. P200', 'r1 f-3 r1'],
    ['G98 G83 Z-3. R1. Q3.', 'r1 f-2 r1 r-1.746 f-3 r5'],
    ['G98 G83 Z-4. R1. I3. J2. K1.5', 'r1 f-2 r1 r-1.746 f-3.5 r1 r-3.246 f-4 r5'],
    ['G99 G73 Z-3. R1. Q3.', 'r1 f-2 r-1.746 f-3 r1'],
    ['G99 G84 Z-3. R1.', 'r1 f-3 f1'],
    ['G98 G85 Z-3. R1.', 'r1 f-3 f1 r5'],
    ['G98 G86 Z-3. R1.', 'r1 f-3 r5'],
    ['G99 G89 Z-3. R1.', 'r1 f-3 f1'],
    ['G98 G81 Z-3. R8.', 'r8 f-3 r8'],
    ['G91 G99 G81 Z-3. R-4.', 'r1 f-2 r1'],
    ['G81 Z-3. R1. L0|G98 X0.', 'r1 f-3 r5'],
  ])('%s', (cycle, expected) => {
    const moves = movesOf(lines(`O1|G0 Z5.|F100.|${cycle}`)).slice(1);
    expect(
      moves.map((move) => move.replace(/^r\w+ 0 0 /, 'r').replace('line 0 0 ', 'f')).join(' '),
    ).toBe(expected);
  });

  test('a cycle repeats, keeps its words from hole to hole, and gives the motion mode back', () => {
    const moves = movesOf(lines('O1|G0 Z1.|G91 G81 X2. Z-2. R0. K2 F9.|Y1.|G90 G80|X9.'));
    expect(moves.filter((move) => move.startsWith('line'))).toEqual([
      'line 2 0 -1',
      'line 4 0 -1',
      'line 4 1 -1',
    ]);
    expect(moves.at(-1)).toBe('rapid 9 1 1');
  });

  test.each([
    ['M98 with L', 'O1|G91 G0|M98 P20 L2|X10.|M30|O0020|X1.|M99', [1, 2, 12]],
    ['M98 with the count in P', ':1|G91 G0|M98 P30020|M30|:20|X1.|M99', [1, 2, 3]],
    ['M97', 'O1|G0 X1. M97 P100|X3.|M30|N100 X2.|M99', [1, 2, 3]],
    [
      'G65',
      'O1|#1=9|G65 P9010 A2. X3. D4.|G0 X#1|M30|O9010|IF [#2 EQ #0] THEN #2=100|G0 X[#1*#24+#7+#2]|M99',
      [110, 9],
    ],
    [
      'WHILE',
      'O1|#100=1|WHILE [#100 LE 2] DO1|#101=0|WHILE[#101LT2]DO2|G0 X[#100*10+#101]|#101=#101+1|END2|#100=#100+1|END1',
      [10, 11, 20, 21],
    ],
    ['GOTO', 'O1|#1=0|N10 #1=#1+1|G0 X#1|IF [#1 LT 2] GOTO 10|GOTO20|X50.|N20 X-#1', [1, 2, -2]],
    ['G66', 'O1|G66 P9 A2.|G0 X10.|X20.|G67|X30.|M30|O9|G91 X#1|G90 M99', [10, 12, 20, 22, 30]],
    ['a closing %', '%|O1|G0 X1.|%|Notes follow', [1]],
    ['a main program that ends in M99', 'O1|G0 X1.|M99', [1]],
    ['G28 by a point', 'O1|G0 X5.|G28 X8.|G0 X2.|G91 G28 X0.', [5, 8, 0, 2, 0]],
    ['G53 past an offset', 'O1|G10 L2 P1 X50.|G0 X1.|G53 X-2.|G43 H1 X3.', [51, -2, 53]],
    ['look-ahead modes', 'O1|G0 X1.|G05.1 Q1 X0 Y0 Z0|G05 P10000|G08 P1|X2.', [1, 2]],
    ['a zero argument', 'O1|G65 P7 X0|M30|O7|IF [#24 EQ #0] GOTO 9|G0 X[#24+3]|N9 M99', [3]],
    ['a vacant word', 'O1|G0 X5.|G65 P7 Y1.|M30|O7|#100=#24|G0 X#100 Y#25|X[#24+2]|M99', [5, 5, 2]],
    ['vacant is not 0', 'O1|#1=#0|IF [#1 NE 0] THEN #1=4|IF [#500 EQ #0] THEN #1=#1+1|G0 X#1', [5]],
    ['M as an argument', 'O1|G65 P7 M8.25|M30|O7|G0 X#13|M99', [8.25]],
    ['bitwise logic', 'O1|G0 X[12 AND 6]|X[12 OR 6]', [4, 14]],
    ['FIX towards zero', 'O1|G0 X[FIX[-1.5]]', [-1]],
  ])('%s', (_, text, xs) => expect(along(0, text)).toEqual(xs));

  test.each([
    ['G68 X1. Y0. R90.|G0 X3. Y0.|G69|G0 X3.', ['1 2 0', '3 2 0']],
    ['G51 X0. Y0. Z0. P2000|G0 X3. Y1.|G50|X1.', ['6 2 0', '1 2 0']],
    ['G51.1 X5.|G0 X3.|G50.1 X0.|X3.', ['7 0 0', '3 0 0']],
    ['G16 G0 X2. Y90.|Y180.|G91 Y90.|G90 G15 X1. Y1.', ['0 2 0', '-2 0 0', '0 -2 0', '1 1 0']],
  ])('%s', (text, expected) => expect(ends(`O1|${text}`)).toEqual(expected));

  test('arcs keep their shape when mirrored, and when turned out of their plane', () => {
    const measure = (text) => measureProgram(readProgram(lines(text)));
    expect(measure('G51.1 X0.|G2 X4. R2.').bounds.max[1]).toBeCloseTo(2, 9);
    const tilted = measure('G68 X0. Y0. R30.|G18 G2 X4. R2.');
    expect(tilted.feedLengthMm).toBeCloseTo(2 * Math.PI, 7);
    expect(tilted.end[1]).toBeCloseTo(2, 9);
  });

  test('dwells', () =>
    expect(dwells('O1|G4 P500|G4 P2.|G4 X1.5|G4 X250|G4 U3.|G82 Z-1. R0. P100')).toEqual([
      0.5, 2, 1.5, 0.25, 3, 0.1,
    ]));

  test.each([
    ['G83 Z-3. R1.', /^1: .*peck depth/],
    ['G83 Z-3. R1. Q0.0000001', /^1: .*too many moves/],
    ['G81 R1.', /^1: .*depth of the hole/],
    ['G81 Z3. R1.', /^1: .*above its R plane/],
    ['GOTO 7', /^1: .*no line N7/],
    ['G0|N1 GOTO 1', /^2: This loop never ends/],
    ['M98 P2|M30|O2|G0 X1.', /^3: .*never returns/],
  ])('%s is refused', (text, error) => expect(readingError(lines(text))).toMatch(error));
});

describe('lathes', () => {
  // 5 along the bar, a quarter circle of radius 5, and 2 up the face.
  test.each([
    'G21 G18 G7|G0 X20|G1 Z-5 F100|G2 X30 Z-10 I5|G8 G1 X17',
    'G710 G18 DIAMON|G0 X20|G1 Z-5 F100|G2 X30 Z-10 I=AC(30) K=AC(-5)|DIAMOF G1 X17',
    'O1|G21|T0101|G97 S500 M3|G0 X20.|G1 W-5. F0.2|G2 X30. Z-10. R5.|G1 U4.',
  ])('X is a diameter in %s', (text) => {
    const program = readProgram(lines(text));
    const { feedLengthMm, end } = measureProgram(program);
    expect(feedLengthMm).toBeCloseTo(7 + 2.5 * Math.PI, 9);
    expect(end).toEqual([17, 0, -10]);
    expect(program.feed[1]).toBeCloseTo(100 / 60, 9);
    expect(program.warnings).toEqual([]);
  });

  test('a turning cycle is named, and is not taken for a mill’s code', () => {
    const program = readProgram(lines('G28 U0|G21 G0 X40.|G71 U2. R1.|G92 X30. Z-9. F1.|G0 X50.'));
    expect(describeMoves(program)).toEqual(['rapid 20 0 0', 'rapid 25 0 0']);
    expect(program.warnings.map(({ line }) => line)).toEqual([3, 4]);
  });

  test('a mill with four-digit tools is no lathe', () =>
    expect(ends('O1|T1001 M6|G0 X4.')).toEqual(['4 0 0']));
});

describe('Mach3', () => {
  test('G70, scale factors by axis, and rotation about A and B', () => {
    expect(ends('G70 G0 X1|G71 G51 X2 Y3|X1 Y1|G50|G68 A0 B0 R180|X4 Y5')).toEqual([
      '25.4 0 0',
      '2 3 0',
      '-4 -5 0',
    ]);
  });
});

describe('Sinumerik', () => {
  test.each([
    ['R parameters', 'R1=4 R2=R1*(1+SIN(30))|G0 X=R1 Y=-R2', ['4 -6 0']],
    ['variables', 'DEF REAL _DEPTH=2, STEP|G0 Z=-_DEPTH+STEP', ['0 0 -2']],
    ['AC and IC', 'G710 G0 X5|X=IC(2) Y1|G91 X=AC(1) Y1', ['5 0 0', '7 1 0', '1 2 0']],
    ['G70', 'MSG("a ) ; X5")|T="MILL 6" M6 D1|G70 G0 X1|G71 Y1', ['25.4 0 0', '25.4 1 0']],
    ['frames', 'TRANS X10|AROT RPL=90|G0 X2 Y0|TRANS|X1 Y1', ['10 2 0', '1 1 0']],
    ['SUPA and M17', 'TRANS Z5|G0 Z1|SUPA Z0 D0|M17|X4', ['0 0 6', '0 0 0']],
  ])('%s', (_, text, expected) => expect(ends(text)).toEqual(expected));

  test('DC takes the shorter way round, ACP turns up and ACN down', () => {
    const { points } = readProgram(lines('G710 G0 C=DC(350)|C=DC(20)|C=ACP(10)|C=ACN(30)'));
    const angles = points.filter((_, i) => i % 4 === 3).map((c) => Math.round((c * 180) / Math.PI));
    expect([...angles]).toEqual([0, -10, 20, 370, 30]);
  });

  test('CR=, TURN= and absolute centres', () => {
    const { feedLengthMm } = measureProgram(
      readProgram(lines('G2 X2 Y2 CR=-2 F9|G3 I=AC(1) J=AC(2) TURN=2')),
    );
    expect(feedLengthMm).toBeCloseTo(9 * Math.PI, 9);
  });

  test('G4 F is a time and leaves the feed alone, and G70 leaves feeds metric', () => {
    const program = readProgram(lines('G710 G70 F600|G4 F2|G1 X1'));
    expect([program.events[0].value, program.feed[0]]).toEqual([2, 10]);
  });

  test.each([
    ['CYCLE81(5,0,1,-3)', [1, -3, 5]],
    ['CYCLE82(5,-1,1,,2,0.5)', [0, -3, 5]],
    ['CYCLE83(5,0,1,-4,,-2,,0.5,0,0,1,1)', [1, -2, 1, -1.746, -3.5, 1, -3.246, -4, 5]],
    ['CYCLE85(5,0,1,-3,,0,100,200)', [1, -3, 1, 5]],
    ['MCALL CYCLE81(5,0,1,-3)|X0|X2|MCALL|X4', [1, -3, 5, 5, 1, -3, 5, 5]],
  ])('%s', (call, levels) => expect(along(2, `G0 Z9 F60|${call}`)).toEqual([9, ...levels]));

  test.each([
    ['jumps', 'R1=0|NEXT: R1=R1+1|G0 X=R1|IF R1<2 GOTOB NEXT|GOTOF N9|X50|N9 X7', [1, 2, 7]],
    ['conditions', 'R1=2|IF R1==1|G0 X1|ELSE|IF R1>=2|G0 X2|ELSE|G0 X3|ENDIF|ENDIF|G0 X4', [2, 4]],
    [
      'loops',
      'R1=0|N5 WHILE R1<>20|R1=R1+10|FOR R2=1 TO 2|G0 X=R1+R2|ENDFOR|N6 ENDWHILE',
      [11, 12, 21, 22],
    ],
  ])('%s', (_, text, xs) => expect(along(0, text)).toEqual(xs));

  test('CIP is the circle through a point, in any plane', () => {
    const { feedLengthMm, bounds } = measureProgram(
      readProgram(lines('G2 F9|CIP X10 I1=5 J1=3 K1=4')),
    );
    expect(feedLengthMm).toBeCloseTo(5 * Math.PI, 9);
    expect(bounds.max).toEqual([10, 3, 4].map((x) => expect.closeTo(x, 9)));
    expect(measureProgram(readProgram('G710\nCIP X1 Y1 I1=2 J1=0')).feedLengthMm).toBeCloseTo(
      1.5 * Math.PI,
      9,
    );
  });

  test('a call that may move is named', () => {
    const { warnings } = readProgram(
      lines('CYCLE832(0.01,_FINISH,1)|CYCLE800()|POCKET3(1,2)|L123'),
    );
    expect(warnings.map(({ line, message }) => `${line} ${message.split(' ')[0]}`)).toEqual([
      '3 POCKET3',
      '4 L123',
    ]);
  });
});

describe('printers', () => {
  test('words and text of other commands are not moves', () => {
    const program = readProgram(
      lines(
        ';FLAVOR:Marlin|M203 X500 Y500|M117 50% X9 (left|M862.3 P "MK3S"|M115 U3.9.0|M486 AShape-Box|G10|G1X1E5F600|G92 E0|G1 E-2|M84 X Y E|EXCLUDE_OBJECT_START NAME=X1|T0|M30 a.gco|G1 Y2 F0',
      ),
    );
    expect(describeMoves(program)).toEqual(['line 1 0 0', 'line 1 2 0']);
    expect([...program.feed, ...program.warnings]).toEqual([10, 10]);
  });

  test('a placeholder left in the end code, and what looks like an exponent, are named', () => {
    const program = readProgram(lines('M83|G1 X1.5e-05 F600|G1 X3 Y{machine_depth} Z2'));
    expect(describeMoves(program)).toEqual(['line 1.5 0 0', 'line 3 0 2']);
    expect(program.warnings.map(({ line }) => line)).toEqual([2, 3]);
  });

  test('Marlin on a router shows text at a pause', () =>
    expect(ends('G21|M0 Turn on 12000 RPM, at X5|G0 X1')).toEqual(['1 0 0']));

  test('homing ignores numbers and clears G92', () => {
    expect(ends('M83|G0 X5 Y5 Z5|G92 X0|G28 X9 Y|G0 X1|G28 W')).toEqual([
      '5 5 5',
      '0 0 5',
      '1 0 5',
      '0 0 0',
    ]);
  });

  test('dwells', () => expect(dwells('M104 S200|G4 P5|G4 S2|G4')).toEqual([0.005, 2, 0]));

  test('macros and levelling may move, and are named', () => {
    const { warnings } = readProgram(lines('PRINT_START BED=60|G29 A X1|G80|PAUSE'));
    expect(warnings.map(({ message }) => message.split(' ')[0])).toEqual([
      'PRINT_START',
      'G29',
      'G80',
      'PAUSE',
    ]);
  });
});

describe('lasers and plasma', () => {
  test('power on a move is not an event, and M3 takes a flag', () => {
    const program = readProgram(lines('M3 I S0|G91 G1 X2F600S80|X1S0|M106 S255|M5'));
    expect(describeMoves(program)).toEqual(['line 2 0 0', 'line 3 0 0']);
    expect(program.events.map(({ line }) => line)).toEqual([1, 5]);
  });

  test('QtPlasmaC’s torch, and feeds that only the machine knows', () => {
    const program = readProgram(
      lines('G21|M3 $0 S1|F#<_hal[plasmac.cut-feed-rate]>|M67 E3 Q60|G1 X5|M5 $-1'),
    );
    expect(describeMoves(program)).toEqual(['line 5 0 0']);
    expect(program.guesses.map(({ option }) => option)).toEqual(['machineValue', 'defaultFeed']);
  });
});
