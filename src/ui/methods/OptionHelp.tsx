import type { Stage } from '../../core/method/method.ts';
import { entryOf } from '../../core/pipeline/catalogue.ts';

export const OptionHelp = ({ stage, id, name }: { stage: Stage; id: string; name: string }) =>
  entryOf(stage, id)?.options[name].help;
