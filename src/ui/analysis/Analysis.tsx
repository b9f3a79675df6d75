import { useView } from '../../state/view.ts';
import { ToleranceCost } from './ToleranceCost.tsx';
import { WhySlow } from './WhySlow.tsx';

export function Analysis({ panel }: { panel: 'tolerance' | 'why' }) {
  // Another program starts afresh, with nothing left on show from the one before.
  const framing = useView((view) => view.framing);
  return panel === 'why' ? <WhySlow key={framing} /> : <ToleranceCost key={framing} />;
}
