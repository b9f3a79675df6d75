import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { MACHINE_PRESETS } from '../../core/machine/presets.ts';
import { PAPERS } from '../../core/papers/index.ts';
import { METHODS } from '../../core/pipeline/registry.ts';
import { seededRandom } from '../../testing/random.ts';
import { asSceneContenders } from '../contenders.ts';
import { FIRST_SCENE } from '../first-scene.ts';
import { writeDocument } from './document.ts';
import { SceneError } from './limits.ts';
import { packLink, unpackLink } from './link.ts';
import { readDocument } from './read.ts';

/** The fixtures stand for what users hold. Never change one: add a migration. */
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const file = () => JSON.parse(fixture('version-1.cornerlab.json'));
const LINK = fixture('version-1.link.txt').trim().replace('#scene=', '');

const degrees = (value) => expect.closeTo((value * Math.PI) / 180, 10);
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const { view: VIEW } = readDocument(file());
const again = (scene) => readDocument(throughJson(writeDocument(scene, VIEW))).scene;

function changed(path, value) {
  const document = file();
  const keys = path.split('.');
  const last = keys.pop();
  keys.reduce((part, key) => part[key], document)[last] = value;
  return throughJson(document);
}

describe('version 1', () => {
  it.each([
    ['file', file],
    ['link', () => unpackLink(LINK)],
  ])('opens whole from its %s', (_, load) => {
    const { scene, view } = readDocument(load());
    const { program, machine, example } = file();
    const [first, second] = scene.contenders;
    expect(scene).toMatchObject({
      fileName: 'week-3.ngc',
      text: program.text,
      notes: 'Week 3: which corner is slower?\nTry G² < 0.5 mm & see.',
      example,
      readOptions: {
        ...program.read,
        start: [1, 2, 0, degrees(90)],
        toolRadius: 1.5,
        side: 'left',
      },
      isolated: { from: 2, to: 5 },
      machine: {
        ...machine,
        axes: {
          ...machine.axes,
          A: { velocity: degrees(90), acceleration: degrees(900), jerk: degrees(18000) },
          B: { velocity: degrees(45), acceleration: degrees(450), jerk: null },
          C: { velocity: degrees(360), acceleration: degrees(3600), jerk: degrees(72000) },
        },
      },
      tolerance: 0.5,
      angularTolerance: degrees(0.25),
      overrideTolerance: true,
      feedOverride: 0.8,
      cornerTolerances: [{ line: 3, tolerance: 2 }],
      contenders: [
        {
          slot: 4,
          blend: { id: 'arc' },
          feedrate: { id: 'trapezoid', options: { acceleration: 500, holdFeed: true } },
          interpolator: { id: 'exact' },
        },
        {
          slot: 1,
          blend: { id: 'quintic-optimal', options: { shape: 'manual' } },
          interpolator: { id: 'richardson', options: { order: 2 } },
          cornerOptions: [{ line: 4, options: { ratio: 1.25 } }],
        },
      ],
    });
    const { focused, setpoints, playbackRate, ...same } = file().view;
    expect(view).toMatchObject({
      ...same,
      focused: [first.key, second.key][focused],
      hidden: [first.key],
      showsSetpoints: setpoints,
      playback: { playing: false, time: 0, rate: playbackRate },
      camera: { ...same.camera, azimuth: degrees(45), elevation: degrees(30) },
    });
  });

  it('still has every method, option and range that it had', () => {
    for (const [stage, methods] of Object.entries(JSON.parse(fixture('version-1.methods.json')))) {
      for (const [id, options] of Object.entries(methods)) {
        const choices = Object.entries(options).flatMap(([name, values]) =>
          values.map((value) => ({ [name]: value })),
        );
        for (const choice of [{}, ...choices]) {
          const document = changed(`contenders.0.${stage}`, { id, options: choice });
          expect(readDocument(document).scene.contenders[0][stage].id).toBe(id);
        }
      }
    }
  });

  it('needs only a program, a machine, a tolerance and a contender', () => {
    const { scene, view } = readDocument({
      format: 'cornerlab-scene',
      version: 1,
      program: { name: 'a.ngc', text: 'G1 X1\r\nG1 Y1\r' },
      machine: {},
      settings: { tolerance: 0.1 },
      contenders: [{ blend: { id: 'arc' }, feedrate: { id: 'optimal' } }],
    });
    expect(scene).toMatchObject({ text: 'G1 X1\nG1 Y1\n', feedOverride: 1, notes: '' });
    expect(view).toMatchObject({ focused: scene.contenders[0].key, camera: null });
  });
});

describe('writing', () => {
  it('gives back the document that was read, which has every field of a scene', () => {
    const { scene, view } = readDocument(file());
    expect(throughJson(writeDocument({ ...scene, id: '' }, view))).toMatchObject(file());
    expect(['id', ...Object.keys(scene)].sort()).toEqual(Object.keys(FIRST_SCENE).sort());
  });

  it('keeps the presets to the last bit, so that the picker knows them', () => {
    for (const machine of Object.values(MACHINE_PRESETS)) {
      expect(JSON.stringify(again({ ...FIRST_SCENE, machine }).machine)).toBe(
        JSON.stringify(machine),
      );
    }
  });

  it('keeps every method at its defaults, under a fresh key', () => {
    for (const { stage, id } of METHODS) {
      const contenders = asSceneContenders([{ ...FIRST_SCENE.contenders[0], [stage]: { id } }]);
      const [read] = again({ ...FIRST_SCENE, contenders }).contenders;
      expect({ ...read, key: contenders[0].key }).toEqual(contenders[0]);
      expect(read.key).not.toBe(contenders[0].key);
    }
  });

  it('keeps every example of the papers', () => {
    for (const { gcode, machine, tolerance, contenders } of PAPERS.flatMap((p) => p.examples)) {
      const scene = { ...FIRST_SCENE, text: gcode, machine, tolerance };
      const read = again({ ...scene, contenders: asSceneContenders(contenders) });
      expect([read.text, read.machine.axes.X, read.tolerance]).toEqual([
        gcode,
        machine.axes.X,
        tolerance,
      ]);
    }
  });
});

describe('a document is refused', () => {
  it.each([
    ['format', 'other', /not a Cornerlab scene/],
    ['version', 2, /newer Cornerlab \(scene format 2/],
    ['version', '1', /no version number/],
    ['program.text', undefined, /in program.text, expected string/],
    ['program.read.units', 'feet', /units cannot be "feet"/],
    ['program.isolated.to', 1, /program.isolated, it ends before it starts/],
    ['machine.axes.X.velocity', -1, /axes.X.velocity must be a number from/],
    ['settings.tolerance', -1, /in settings.tolerance, too small/],
    ['settings.spindle', 1, /in settings, unrecognized key: "spindle"/],
    ['contenders', [], /in contenders, too small/],
    ['contenders.0.blend.id', 'spiral', /blend method “spiral”/],
    ['contenders.0.blend.options.radius', -5, /radius must be a number from/],
    ['contenders.1.cornerOptions.0.options.toString', 1, /no option "toString"/],
    ['view.focused', 2, /no contender 2/],
  ])('if %s is %j', (path, value, message) => {
    expect(() => readDocument(changed(path, value))).toThrow(message);
  });

  it('with a SceneError and nothing else, whatever stands in any place', () => {
    const pathsOf = (value, path) =>
      Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, part]) => [
        path + key,
        ...pathsOf(part, `${path}${key}.`),
      ]);
    for (const path of pathsOf(file(), '')) {
      for (const value of [undefined, null, -1e300, 'constructor', [], {}]) {
        try {
          readDocument(changed(path, value));
        } catch (error) {
          expect(error, `${path} = ${value}`).toBeInstanceOf(SceneError);
        }
      }
    }
  });
});

describe('a link', () => {
  it('is plain gzip, and survives the punctuation of a sentence', () => {
    const payload = packLink(file());
    expect(JSON.parse(String(gunzipSync(Buffer.from(payload, 'base64url'))))).toEqual(file());
    expect(unpackLink(`${payload}).`)).toEqual(file());
  });

  it('is known to be cut short, wherever it is cut', () => {
    for (let length = 0; length < LINK.length; length += length < LINK.length - 30 ? 7 : 1)
      expect(() => unpackLink(LINK.slice(0, length)), `${length}`).toThrow(/cut short/);
  });

  it('never opens as another scene when a character changes', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 200; trial++) {
      const at = 16 + Math.floor(random() * (LINK.length - 32));
      const payload = LINK.slice(0, at) + (LINK[at] === 'A' ? 'B' : 'A') + LINK.slice(at + 1);
      expect(() => unpackLink(payload)).toThrow(SceneError);
    }
  });

  it('stops unpacking at the limit', () => {
    // Unpacked to its end, it would be found cut short instead.
    const payload = gzipSync(Buffer.alloc(4e6, ' ')).subarray(0, -200).toString('base64url');
    expect(() => unpackLink(payload)).toThrow(/more than 2 MB/);
  });

  it('is not made if it would be too long, or would unpack past the limit', () => {
    const random = seededRandom(2);
    const noise = Array.from({ length: 8000 }, () => `X${random().toFixed(8)}`).join('\n');
    expect(packLink(changed('program.text', noise))).toBeNull();
    expect(packLink(changed('program.text', '\n'.repeat(1.1e6)))).toBeNull();
    expect(packLink(changed('program.text', '\n'.repeat(0.9e6)))).not.toBeNull();
  });
});
