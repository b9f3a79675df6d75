import { ToleranceCost } from './ToleranceCost.tsx';
import { WhySlow } from './WhySlow.tsx';

export const Analysis = ({ panel }: { panel: 'tolerance' | 'why' }) =>
  panel === 'why' ? <WhySlow /> : <ToleranceCost />;
