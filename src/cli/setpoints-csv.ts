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
import { setpointHeader, setpointRows } from '../core/export/setpoint-rows.ts';
import type { SetpointBlock } from '../core/interpolate/setpoints.ts';
import { SettingError } from '../core/method/options.ts';
import type { Plan } from '../core/pipeline/plan.ts';
import { systemFault } from './terminal.ts';

/** Refuses a path before the planning, which may be long, and without touching the file. */
export function checkOutputPath(
  path: string,
  inputs: readonly (string | undefined)[],
  flag = '--setpoints',
): void {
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
    throw new SettingError(`${flag} would overwrite the input, ${path}; choose another name`);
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
    this.write(setpointHeader(plan));
  }

  add(block: SetpointBlock): void {
    if (!this.isPipeClosed) this.write(setpointRows(this.plan, block));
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
