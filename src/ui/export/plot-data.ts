/** The columns of the plots that are switched on, in the user's units. */
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { axisChannel, type Channel } from '../../worker/display/channels.ts';
import type { PlotTableRequest } from '../../worker/export/service.ts';
import { type Unit, unitOf } from '../units.ts';
import { chosenPlots, type ShownContender, unitLabel } from './sources.ts';

export function plotTable(contenders: readonly ShownContender[]): PlotTableRequest {
  const { units, plotAxis, plotWindow } = useView.getState();
  const axes = useResults.getState().reading?.program.axes ?? [];
  const heading = (name: string, unit: Unit) => ({
    heading: `${name} (${unitLabel(unit)})`,
    scale: unit.scale,
  });
  const column = (channel: Channel, name: string, unit: Unit) => ({
    channel,
    ...heading(name, unit),
  });
  const columns = chosenPlots().flatMap((plot) => {
    const title = plot.title.toLowerCase();
    if (!('channel' in plot)) {
      return axes.map((axis, a) =>
        column(
          axisChannel(plot.quantity, a),
          `${axis} ${title}`,
          unitOf(plot.quantity, units, axis),
        ),
      );
    }
    const unit = unitOf(plot.quantity, units);
    const limits = (plot.limitCurves ?? []).map(({ channel, name }) =>
      column(channel, `${title} limit: ${name}`, unit),
    );
    return [column(plot.channel, title, unit), ...limits];
  });
  return {
    kind: 'plots',
    keys: contenders.map(({ key }) => key),
    names: contenders.map(({ name }) => name),
    distance: heading('programmed distance', unitOf('length', units)),
    columns,
    axis: plotAxis,
    range: plotWindow,
  };
}
