/** The parameters through which a program reads the control's state. */
import { DEGREE } from '../../math/units.ts';
import type { ParameterKey } from '../syntax/parameters.ts';
import type { Tool } from './tool.ts';

/** The parameter that holds X: Fanuc's block end and work position, a probe's result, LinuxCNC's. */
const POSITIONS = [5001, 5041, 5061, 5420];
const NAMED_POSITIONS = ['<_x>', '<_y>', '<_z>', '<_a>', '<_b>', '<_c>'];

export function readMachineState(
  { modes, position, builder }: Tool,
  key: ParameterKey,
): number | undefined {
  const axis =
    typeof key === 'string'
      ? NAMED_POSITIONS.indexOf(key)
      : key - (POSITIONS.find((first) => key >= first && key < first + 6) ?? Infinity);
  if (axis >= 0) {
    builder.referToPosition();
    return position[axis] / (axis < 3 ? modes.unit : DEGREE);
  }
  switch (key) {
    case '<_metric>':
      return +(modes.unit === 1);
    case '<_imperial>':
      return +(modes.unit !== 1);
    case '<_absolute>':
      return +!modes.isIncremental;
    case '<_incremental>':
      return +modes.isIncremental;
    case '<_feed>':
    case 4109:
      return modes.feedWord;
    case '<_rpm>':
      return modes.spindleSpeed;
    case '<_current_tool>':
    case 5400:
      return modes.tool;
    case 4003:
      return modes.isIncremental ? 91 : 90;
    default:
      return undefined;
  }
}
