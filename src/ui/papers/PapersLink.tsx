import { BookOpen } from 'lucide-react';
import { lazy, useSyncExternalStore } from 'react';
import { Button } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { Boundary } from '../layout/Boundary.tsx';

const Papers = lazy(async () => ({ default: (await import('./Papers.tsx')).Papers }));

const ROUTE = '#papers';

function onRouteChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function leave(): void {
  history.replaceState(history.state, '', location.pathname + location.search);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** The page is open for as long as the address names it, so a link and the Back button work. */
export function PapersLink() {
  const isOpen = useSyncExternalStore(onRouteChange, () => location.hash === ROUTE);
  return (
    <>
      <Tooltip text="Each paper’s printed figures beside ours, computed live">
        <Button icon={BookOpen} onClick={() => location.assign(ROUTE)}>
          Papers
        </Button>
      </Tooltip>
      {isOpen && (
        <Boundary name="Papers page">
          <Papers onClose={leave} />
        </Boundary>
      )}
    </>
  );
}
