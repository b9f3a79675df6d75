import { describe, expect, it } from 'vitest';
import { evenMachine, planOf } from '../../testing/run.ts';
import { DEFAULT_DRIVE, isStable, polesOf, safeShare } from '../machine/servo.ts';
import { machineFromJson } from '../machine/validate.ts';
import { simulateServo } from './simulate-servo.ts';

const ringing = { ...DEFAULT_DRIVE, kP: 10, kI: 480 };
const withDrive = (drive, machine = evenMachine()) => ({
  machine: { ...machine, servo: { X: drive, Y: drive, Z: drive } },
});

function column(simulation, name, from?, to?) {
  const stride = name === 'contourError' ? 1 : 3;
  const values = [];
  for (const block of simulation.blocks(from, to)) {
    for (let k = 0; k < block.setpoints.count; k++) values.push(block[name][k * stride]);
  }
  return values;
}

describe('the servo simulation', () => {
  it('follows the drive’s equation of motion, integrated in small steps', () => {
    const { inertia, damping, gain, kP, kI, kD } = ringing;
    const errors = column(simulateServo(planOf('G1 X50 F12000', withDrive(ringing))), 'error');
    const dt = 1e-6;
    let [x, v, integral, peak] = [0, 0, 0, 0];
    for (let step = 1; step <= 149500; step++) {
      const t = step * dt;
      x += v * dt;
      const error = 500 * t * t - x;
      integral += error * dt;
      peak = Math.max(peak, error);
      v +=
        (dt * (gain * (kP * error + kI * integral + kD * (1000 * t - v)) - damping * v)) / inertia;
      if (step % 10000 === 9500)
        expect(Math.abs(errors[(step + 500) / 1000] - error)).toBeLessThan(6e-4);
    }
    expect(Math.max(...errors.slice(0, 150)) / peak).toBeCloseTo(1, 3);
  });

  it('lags by B·v/(K·kP) without an integrator, and not at all with one', () => {
    const lag = (drive) =>
      column(simulateServo(planOf('G1 X200 F6000', withDrive(drive))), 'error', 1500, 1501)[0];
    const { damping, gain, kP } = DEFAULT_DRIVE;
    expect(lag({ ...DEFAULT_DRIVE, kI: 0 })).toBeCloseTo((damping * 100) / (gain * kP), 7);
    expect(lag(DEFAULT_DRIVE)).toBeCloseTo(0, 7);
  });

  it('shrinks a circle by the loop’s gain at its frequency', () => {
    const { inertia, damping, gain, kP, kI, kD } = DEFAULT_DRIVE;
    const w = 20;
    const [re, im] = [gain * (kI - kD * w * w), gain * kP * w];
    const ratio = Math.hypot(re, im) / Math.hypot(re - damping * w * w, im - inertia * w ** 3);
    const machine = { ...evenMachine(), period: 1e-4 };
    const simulation = simulateServo(planOf('G3 I1 P5 F1200', { machine }));
    const [contour] = column(simulation, 'contourError', 10000, 10001);
    expect(contour / Math.abs(ratio - 1)).toBeCloseTo(1, 2);
  });

  it('has no contour error along lines with equal drives, though it has tracking error', () => {
    const peaks = simulateServo(planOf('G1 X10 Y5 F3000\nG4 P0.001\nX20 Y10\nG0 X0 Y0\nX30 Y15'));
    const cruising = column(peaks, 'contourError', 0, 300);
    expect(Math.max(...cruising)).toBeLessThan(1e-9);
    expect(peaks.peaks().trackingError[0]).toBeGreaterThan(0.02);
  });

  it('gives the same values after a seek, into the rest at the end too', () => {
    const simulation = simulateServo(planOf('G1 X40 F1200\nY10\nG4 P0.1\nG3 X0 I-20 F3000'));
    const whole = column(simulation, 'error');
    expect(whole).toHaveLength(simulation.setpointCount);
    for (const from of [1, 2010, whole.length - 600]) {
      const part = column(simulation, 'error', from, from + 50);
      expect(part).toEqual(whole.slice(from, from + 50).map((e) => expect.closeTo(e, 6)));
    }
  });

  it('reports an unstable loop', () => {
    const Y = { ...DEFAULT_DRIVE, kP: 1, kD: 0 };
    const plan = planOf('G1 X1 F600', { machine: { ...evenMachine(), servo: { Y } } });
    expect(simulateServo(plan)).toMatchObject({ stable: false, unstableAxes: ['Y'] });
    expect(polesOf(Y)[1].re).toBeGreaterThan(0);
  });

  it('stays finite at the ends of the gains’ ranges', () => {
    const plan = planOf('G1 X0.2 F600');
    for (let bits = 0; bits < 64; bits++) {
      const pick = (k, low, high) => ((bits >> k) & 1 ? high : low);
      const drive = {
        inertia: pick(0, 1e-6, 1e3),
        damping: pick(1, 0, 1e4),
        gain: pick(2, 1e-3, 1e4),
        kP: pick(3, 1e-3, 1e5),
        kI: pick(4, 0, 1e7),
        kD: pick(5, 0, 1e3),
      };
      if (!isStable(drive)) continue;
      const errors = column(simulateServo(plan, [drive, drive, drive]), 'error', 0, 40);
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.5);
      expect(safeShare(drive)).toBeGreaterThan(0);
      expect(safeShare(drive)).toBeLessThan(1 + 1e-9);
    }
  });
});

it('reads gains from a machine file, and names a bad one', () => {
  const machine = machineFromJson({ servo: { Y: { kP: 10, kI: 480 } } }, evenMachine());
  expect(machine.servo).toEqual({ Y: ringing });
  expect(machineFromJson({ period: 0.002 }, machine).servo).toEqual({ Y: ringing });
  expect(() => machineFromJson({ servo: { X: { kP: -1 } } }, machine)).toThrow(
    'servo.X.kP must be a number from',
  );
});
