import { BookOpen } from 'lucide-react';
import { lazy } from 'react';
import { setRoute, useRoute } from '../../state/route.ts';
import { Button } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { Boundary } from '../layout/Boundary.tsx';

const Papers = lazy(async () => ({ default: (await import('./Papers.tsx')).Papers }));

/** The page is open for as long as the address names it, so a link and the Back button work. */
export function PapersLink() {
  const isOpen = useRoute('papers') !== null;
  return (
    <>
      <Tooltip text="Each paper’s printed figures beside ours, computed live">
        <Button icon={BookOpen} onClick={() => setRoute('papers', '', { push: true })}>
          Papers
        </Button>
      </Tooltip>
      {isOpen && (
        <Boundary name="Papers page">
          <Papers onClose={() => setRoute('papers', null)} />
        </Boundary>
      )}
    </>
  );
}
