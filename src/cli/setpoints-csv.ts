/** Writes setpoints as they are audited, one block at a time, so memory stays bounded. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { SetpointBlock } from '../core/interpolate/setpoints.ts';
import { axisScale } from '../core/machine/validate.ts';
import { SettingError } from '../core/method/options.ts';
import type { Plan } from '../core/pipeline/plan.ts';
import { moveAt } from '../core/toolpath/toolpath.ts';
import { systemFault } from './terminal.ts';

/** Refuses a path before the planning, which may be long, and without touching the file. */
export function checkOutputPath(path: string, inputs: readonly (string | undefined)[]): void {
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw systemFault(`${path}: cannot be written`, error);
  }
  const identity = (file?: string) => {
    const stats =
      file !== undefined && existsSync(file) ? statSync(file, { bigint: true }) : undefined;
    return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  };
  if (identity(path) && inputs.some((input) => identity(input) === identity(path))) {
    throw new SettingError(`--setpoints would overwrite the input, ${path}; choose another name`);
  }
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

export class SetpointsCsv {
  private readonly path: string;
  private readonly plan: Plan;
  private readonly descriptor: number;
  private isPipeClosed = false;

  constructor(path: string, plan: Plan) {
    this.path = path;
    this.plan = plan;
    try {
      this.descriptor = openSync(path, 'w');
    } catch (error) {
      throw systemFault(`${path}: cannot be written`, error);
    }
    this.write(`t,${plan.toolpath.program.axes.join(',').toLowerCase()},line\n`);
  }

  add({ section, first, count, position, station }: SetpointBlock): void {
    if (this.isPipeClosed) return;
    const { toolpath, period } = this.plan;
    const { axes, line } = toolpath.program;
    const scales = axes.map(axisScale);
    // Dividing by a whole rate gives 0.009 where multiplying gives 0.009000000000000001.
    const rate = 1 / period;
    let rows = '';
    for (let k = 0; k < count; k++) {
      rows += (first + k) / rate;
      for (let a = 0; a < axes.length; a++) rows += `,${position[k * axes.length + a] / scales[a]}`;
      rows += `,${toolpath.sections.length > 0 ? line[moveAt(toolpath.sections[section], station[k])] : 1}\n`;
    }
    this.write(rows);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private write(text: string): void {
    const bytes = Buffer.from(text, 'latin1');
    for (let at = 0; at < bytes.length && !this.isPipeClosed;) {
      try {
        at += writeSync(this.descriptor, bytes, at);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EPIPE') this.isPipeClosed = true;
        else if (code === 'EAGAIN') Atomics.wait(sleeper, 0, 0, 1);
        else throw systemFault(`${this.path}: cannot be written, and is incomplete`, error);
      }
    }
  }
}
