/** The registry, as a listing and as the targets of `--set`. */
import type { Stage } from '../core/method/method.ts';
import {
  describeRange,
  type OptionSpec,
  type OptionValue,
  resolveOptions,
  SettingError,
} from '../core/method/options.ts';
import type { Contender, MethodChoice } from '../core/pipeline/contender.ts';
import { fixedStages, resolveContender } from '../core/pipeline/fixed-stages.ts';
import { DEFAULT_METHODS, findMethod, type Method, METHODS } from '../core/pipeline/registry.ts';
import { parseDecimal } from './arguments.ts';
import { ExitStatus, printJson, type Terminal } from './terminal.ts';

export const STAGES: readonly Stage[] = ['blend', 'feedrate', 'interpolator'];

export const methodsOf = (stage: Stage): Method[] =>
  METHODS.filter((method) => method.stage === stage);

export function listMethods(flags: { json?: boolean }, terminal: Terminal): number {
  if (flags.json) {
    const entries = METHODS.map(({ stage, id, name, source, promises, summary, options }) => ({
      stage,
      id,
      name,
      source,
      promises,
      summary,
      options,
    }));
    printJson(terminal, entries);
  } else {
    terminal.out(
      STAGES.map(
        (stage) => `--${stage}\n\n${methodsOf(stage).map(describeMethod).join('\n')}`,
      ).join('\n'),
    );
  }
  return ExitStatus.Done;
}

function describeMethod(method: Method): string {
  const { stage, id, name, summary, source, promises, leavesOut, options } = method;
  const details = [
    summary,
    `Source: ${source}`,
    `Promises: ${promises.join(', ') || 'nothing'}`,
    ...(leavesOut ? [`Left out: ${leavesOut}`] : []),
    ...Object.entries(options).flatMap(([option, spec]) => [
      `--set ${option}=${spec.default ?? 'auto'}  (${describeRange(spec)})`,
      `    ${spec.help}`,
    ]),
  ];
  const title = `  ${id}: ${name}${id === DEFAULT_METHODS[stage] ? ' (default)' : ''}`;
  return `${[title, ...details].join('\n      ')}\n`;
}

/** Each `NAME=VALUE` goes to every chosen method with that option, and `stage.NAME=VALUE` to one. */
export function chooseContender(
  ids: Readonly<Record<Stage, string>>,
  settings: readonly string[],
  tell: (message: string) => void,
): Contender {
  const asked = {
    blend: { id: ids.blend },
    feedrate: { id: ids.feedrate },
    interpolator: { id: ids.interpolator },
  };
  for (const stage of STAGES) findMethod(stage, ids[stage]);
  for (const { stage, id, message } of fixedStages(asked)) if (ids[stage] !== id) tell(message);
  const resolved = resolveContender(asked);
  const chosen = STAGES.map((stage) => ({
    method: findMethod(stage, resolved[stage].id) as Method,
    options: {} as Record<string, OptionValue>,
  }));
  for (const setting of settings) {
    const [, stage, name, value] =
      /^(?:(blend|feedrate|interpolator)\.)?([^=]+)=(.*)$/.exec(setting) ?? [];
    if (name === undefined) throw new SettingError(`--set takes NAME=VALUE, not "${setting}"`);
    const candidates = chosen.filter(({ method }) => !stage || method.stage === stage);
    const takers = candidates.filter(({ method }) => Object.hasOwn(method.options, name));
    if (takers.length === 0) {
      const known = candidates.map(
        ({ method }) => `${method.id}: ${Object.keys(method.options).join(', ') || 'none'}`,
      );
      throw new SettingError(`no chosen method has an option "${name}" (${known.join('; ')})`);
    }
    for (const { method, options } of takers)
      options[name] = parseValue(method.options[name], value);
  }
  const [blend, feedrate, interpolator] = chosen.map(({ method, options }): MethodChoice => {
    resolveOptions(method, options);
    return { id: method.id, options };
  });
  return { blend, feedrate, interpolator };
}

/** Text that does not fit stays text, for `resolveOptions` to refuse by name. */
function parseValue(spec: OptionSpec, text: string): OptionValue {
  if (spec.type === 'switch') return text === 'true' ? true : text === 'false' ? false : text;
  if (spec.type === 'choice') return text;
  if (text === 'auto' && spec.default === null) return null;
  return Number.isNaN(parseDecimal(text)) ? text : parseDecimal(text);
}
