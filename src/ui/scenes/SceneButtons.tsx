import { lazy } from 'react';
import { Button } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Boundary } from '../layout/Boundary.tsx';

const Recent = lazy(async () => ({ default: (await import('./Recent.tsx')).Recent }));
const Share = lazy(async () => ({ default: (await import('./Share.tsx')).Share }));

export function RecentButton() {
  return (
    <Popover title="Recent scenes" align="start" trigger={<Button>Recent</Button>}>
      <Boundary name="list of scenes">
        <Recent />
      </Boundary>
    </Popover>
  );
}

export function ShareButton() {
  return (
    <Popover title="Share this scene" align="start" trigger={<Button>Share</Button>}>
      <Boundary name="sharing form">
        <Share />
      </Boundary>
    </Popover>
  );
}
