/** The exports that are made from a finished plan, each as a stream of short pieces of text. */
import { filletsOf } from '../../core/export/fillets.ts';
import { setpointHeader, setpointRows, setpointTime } from '../../core/export/setpoint-rows.ts';
import { bindingKind } from '../../core/feedrate/binding.ts';
import { setpointsOf } from '../../core/pipeline/plan.ts';
import { resample } from '../display/sampler.ts';
import type { Shown } from '../lane.ts';
import type { PlotTableRequest, TableRequest } from './service.ts';

/** Some of a file, and the share of the file that is then done. */
export type Piece = readonly [text: string, progress: number];

/** A spreadsheet would run a cell that starts like a formula. */
const cell = (text: string) => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;

/** The plots' samples are single precision. No value, or no limit, is an empty cell. */
const figure = (value: number) => (Number.isFinite(value) ? Number(value.toPrecision(7)) : '');

function* setpoints({ trace: { plan } }: Shown): Generator<Piece> {
  yield [setpointHeader(plan), 0];
  for (const block of setpointsOf(plan))
    yield [setpointRows(plan, block), block.first / plan.setpointCount];
}

function* plotData(results: readonly Shown[], request: PlotTableRequest): Generator<Piece> {
  const { names, distance, columns, axis, range } = request;
  const headings = [distance, ...columns].map(({ heading }) => heading);
  yield [`${['contender', 't (s)', ...headings, 'binding limit'].map(cell)}\n`, 0];
  for (const [c, { trace }] of results.entries()) {
    const { plan, summary, extras } = trace;
    const name = cell(names[c]);
    const [first, end] = range
      ? summary.setpointsCovering(axis, ...range)
      : [0, plan.setpointCount];
    const last = Math.min(end, plan.setpointCount);
    for (const samples of resample(plan, first, last, extras)) {
      const values = columns.map(
        ({ channel }) => samples.values[channel] as Float32Array | undefined,
      );
      let rows = '';
      for (let k = 0; k < samples.count; k++) {
        const time = setpointTime(samples.first + k, plan.period);
        const at = axis === 'time' ? time : samples.station[k];
        if (range && (at < range[0] || at > range[1])) continue;
        rows += `${name},${time},${Number((samples.station[k] * distance.scale).toPrecision(12))}`;
        for (let i = 0; i < columns.length; i++)
          rows += `,${figure((values[i]?.[k] ?? NaN) * columns[i].scale)}`;
        rows += `,${bindingKind(samples.binding[k])}\n`;
      }
      yield [rows, (c + (samples.first - first) / (last - first)) / results.length];
    }
  }
}

function* fillets({ trace: { plan }, assignment }: Shown): Generator<Piece> {
  const { toolpath } = plan;
  if (toolpath.table)
    throw new Error('On five axes the path is planned on the slides, where it has no fillets.');
  const about = {
    units: 'mm and radians',
    axes: toolpath.program.axes,
    blend: assignment.contender.blend,
  };
  yield [`${JSON.stringify(about).slice(0, -1)},"fillets":[`, 0];
  let separator = '';
  for (let section = 0; section < plan.sections.length; section++) {
    for (const fillet of filletsOf(plan, section)) {
      const progress = toolpath.sections[section].startStation / toolpath.length;
      yield [`${separator}\n${JSON.stringify(fillet)}`, progress];
      separator = ',';
    }
  }
  yield ['\n]}\n', 1];
}

export function piecesOf(request: TableRequest, results: readonly Shown[]): Generator<Piece> {
  if (request.kind === 'plots') return plotData(results, request);
  return request.kind === 'setpoints' ? setpoints(results[0]) : fillets(results[0]);
}
