/** What a new contender can start from: a blend, or a real controller. */
import type { CatalogueEntry } from '../../core/pipeline/catalogue.ts';
import type { Contender } from '../../core/pipeline/contender.ts';
import { isController, resolveContender } from '../../core/pipeline/fixed-stages.ts';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';
import { addContender } from '../../state/contenders.ts';
import { useScene } from '../../state/scene.ts';
import { focusContender, useView } from '../../state/view.ts';
import { controllerContender } from '../machines/choose-machine.ts';
import { ownSettingsOf } from '../machines/own-machines.ts';
import { groupsOf } from './groups.ts';
import { MethodList } from './MethodList.tsx';

const GROUPS = [...groupsOf('blend'), ...groupsOf('feedrate', ({ id }) => isController(id))];

/** With the focused contender's feedrate method, so that only the blend differs, if it allows that. */
function withBlend(id: string): Contender {
  const { contenders } = useScene.getState();
  const { feedrate, interpolator } = contenders.find(
    ({ key }) => key === useView.getState().focused,
  )!;
  const wanted = { blend: { id }, feedrate, interpolator };
  const isAllowed = resolveContender(wanted).blend.id === id && !isController(feedrate.id);
  return isAllowed ? wanted : { ...wanted, feedrate: { id: DEFAULT_METHODS.feedrate } };
}

export function Additions({ onAdded }: { onAdded(): void }) {
  function add({ stage, id }: CatalogueEntry) {
    const key = addContender(
      stage === 'blend' ? withBlend(id) : controllerContender({ id, ...ownSettingsOf(id) }),
    );
    if (key) focusContender(key);
    onAdded();
  }
  return <MethodList label="Blends and controllers" groups={GROUPS} verb="Add" onChoose={add} />;
}
