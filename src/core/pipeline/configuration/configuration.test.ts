import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GRBL_DUMP, KLIPPER_CFG, LINUXCNC_INI } from '../../../testing/configurations.ts';
import { decodeProgram } from '../../gcode/decode.ts';
import { machineFromJson, machineToJson } from '../../machine/validate.ts';
import { resolveOptions } from '../../method/options.ts';
import { findMethod } from '../registry.ts';
import { isConfiguration, readConfiguration } from './configuration.ts';
import { ConfigurationError } from './sheet.ts';

const axis = (velocity, acceleration, jerk: number | null = null) => ({
  velocity: expect.closeTo(velocity, 9),
  acceleration: expect.closeTo(acceleration, 9),
  jerk,
});
const assumedIn = (text: string) =>
  readConfiguration(text).readings.flatMap(({ meaning, from }) =>
    typeof from === 'string' ? meaning : [],
  );

it('reads a grbl dump, whose rates are per minute and in mm even under $13', () => {
  const { machine, controller, readings, remarks } = readConfiguration(GRBL_DUMP);
  expect(machine.axes).toMatchObject({ X: axis(100, 500), Y: axis(80, 400), Z: axis(20, 100) });
  expect(controller).toEqual({
    id: 'grbl',
    options: {
      junctionDeviation: 0.02,
      arcTolerance: 0.004,
      stepsX: 800,
      stepsY: 800,
      stepsZ: 400,
    },
  });
  expect(readings[0].from).toEqual({ key: '$110', text: '6000.000', unit: 'mm/min', line: 11 });
  expect(remarks).toEqual([expect.stringContaining('$13')]);
  expect(assumedIn(GRBL_DUMP)).toEqual(['X, Y, Z jerk', 'Planner blocks', 'Servo period']);
});

it('reads grblHAL’s buffer, jerk and fourth axis, and takes grbl’s defaults for the rest', () => {
  const text = '$110=600, $113=5400, $123=180, $398=100, $800=5000';
  const { machine, controller } = readConfiguration(text);
  expect(machine.axes).toMatchObject({
    X: axis(10, 10, 5000),
    Y: axis(500 / 60, 10),
    A: axis(Math.PI / 2, Math.PI),
  });
  expect(controller.options).toEqual({ buffer: 100 });
  expect(assumedIn(text)).toContain('Y velocity');
});

it('reads a printer.cfg, where Z follows the path limits unless it has its own', () => {
  const { machine, controller, remarks } = readConfiguration(KLIPPER_CFG);
  expect(machine.axes).toMatchObject({ X: axis(250, 2000), Y: axis(250, 2000), Z: axis(12, 2000) });
  expect(controller.options).toEqual({ squareCornerVelocity: 8, arcResolution: 0.2 });
  expect(remarks).toEqual([expect.stringContaining('Included')]);
  const older = readConfiguration('[printer]\nmax_accel: "4000"\nmax_accel_to_decel: 3000');
  expect(older.controller.options).toEqual({ minimumCruiseRatio: 0.25 });
});

it('reads an INI in inches, and finds Z by its joint', () => {
  const { machine, controller, tolerance } = readConfiguration(LINUXCNC_INI);
  expect(machine).toMatchObject({
    name: 'Knee mill',
    period: expect.closeTo(0.0005, 12),
    axes: {
      X: axis(101.6, 508),
      Y: axis(76.2, 381, 25400),
      Z: axis(25.4, 254),
      A: axis(Math.PI / 2, 2 * Math.PI),
    },
  });
  expect(controller.options).toEqual({ maxVelocity: 127, maxFeedOverride: 1.2 });
  expect(tolerance).toBeCloseTo(0.0508, 12);
});

it('reads an old INI with numbered axes, and says that its units are a guess', () => {
  const text = '[RS274NGC]\nRS274NGC_STARTUP_CODE=g20 g64p.001q0\n[AXIS_1]\nMAX_VELOCITY=30';
  const { machine, controller, tolerance, remarks } = readConfiguration(text);
  expect([machine.axes.Y.velocity, tolerance]).toEqual([30, 0.0254]);
  expect(controller.options).toEqual({ naiveTolerance: 0 });
  expect(remarks[0]).toMatch(/taken as millimetres/);
});

it.each([GRBL_DUMP, KLIPPER_CFG, LINUXCNC_INI])('reads file %# however it was saved', (text) => {
  for (const saved of [
    `\ufeff${text}`,
    ...['\r\n', '\r', ' \t\n  '].map((end) => text.replaceAll('\n', end)),
  ])
    expect(readConfiguration(saved)).toEqual(readConfiguration(text));
  expect(isConfiguration(text)).toBe(true);
});

it.each([
  ['', null, /empty/],
  ['$32=1\nG21\nG1 X5 F100', null, /G-code program/],
  ['#define DEFAULT_MAX_FEEDRATE { 300, 300, 5 }', null, /Marlin/],
  ['max_velocity: 300', null, /heading/],
  ['$0=10\n$1=25', null, /nothing of motion/],
  ['$0=755.906 (x, step/mm)\n$11=25', 1, /grbl 0\.8/],
  ['$11=0.01\n$110=5000,5', 2, /\$110 .*decimal point/],
  ['$120=0', 1, /\$120 must be a number from 0.001 to .* mm\/s², not "0"/],
  ['$110=', 1, /no value/],
  ['[include a.cfg]\n[mcu]', null, /no \[printer\] section.*includes/],
  ['[printer]\n\nmax_accel: fast', 3, /max_accel must be a number, not "fast"/],
  ['[printer]\nminimum_cruise_ratio: 1', 2, /from 0 to 0.999/],
  ['[TRAJ]\nLINEAR_UNITS = cubit', 2, /mm or inch/],
  ['[EMC]\nMACHINE = x', null, /no MAX_VELOCITY/],
])('refuses %j', (text, line, message) => {
  expect(() => readConfiguration(text)).toThrow(
    expect.objectContaining({ line, message: expect.stringMatching(message) }),
  );
});

it.each(['$32=1\nG0X1', '$110=900\nN5 G90 G1 X-.5', '; [printer]\nG1 X1', '#1=[1+2]\nG1 X#1'])(
  'leaves the program %j to be opened as one',
  (text) => expect(isConfiguration(text)).toBe(false),
);

it('gives a usable machine or a ConfigurationError, whatever is cut out or put in', () => {
  const junk = fc.oneof(fc.string(), fc.constantFrom('-', 'e999', '0', '\n', '=', '999999999'));
  const file = fc.constantFrom(GRBL_DUMP, KLIPPER_CFG, LINUXCNC_INI);
  const property = fc.property(file, fc.nat(600), fc.nat(12), junk, (text, at, cut, put) => {
    let read;
    try {
      read = readConfiguration(text.slice(0, at) + put + text.slice(at + cut));
    } catch (error) {
      expect(error).toBeInstanceOf(ConfigurationError);
      return;
    }
    const json = machineToJson(read.machine);
    expect(machineToJson(machineFromJson(json, read.machine))).toEqual(json);
    resolveOptions(findMethod('feedrate', read.controller.id), read.controller.options);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('keeps a Western name from a legacy code page, and drops one that it would garble', () => {
  const nameOf = (name: number[]) => {
    const bytes = [
      ...new TextEncoder().encode(
        '[AXIS_X]\nMAX_VELOCITY=9\n[TRAJ]\nLINEAR_UNITS=mm\n[EMC]\nMACHINE=',
      ),
      ...name,
    ];
    return readConfiguration(decodeProgram(Uint8Array.from(bytes))).machine.name;
  };
  expect(nameOf([0x46, 0x72, 0xe4, 0x73, 0x65])).toBe('Fräse');
  // "Станок" in Windows-1251.
  expect(nameOf([0xd1, 0xf2, 0xe0, 0xed, 0xee, 0xea])).toBe('LinuxCNC machine');
});
