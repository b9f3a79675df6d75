import { ChevronDown } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../controls/Button.tsx';
import { Menu, type MenuItem } from '../controls/Menu.tsx';
import { EXAMPLES } from './examples.ts';
import { openExample } from './open-example.ts';

const notice = (label: string): readonly MenuItem[] => [{ label, disabled: true }];

export function ExamplesMenu() {
  const [papers, setPapers] = useState(() => notice('Loading…'));
  const loadPapers = () =>
    import('./paper-examples.ts').then(
      ({ PAPER_ITEMS }) => setPapers(PAPER_ITEMS),
      () => setPapers(notice('They could not be loaded. Save your program and reload the page.')),
    );
  return (
    <Menu
      trigger={
        <Button>
          Examples <ChevronDown aria-hidden />
        </Button>
      }
      onOpen={loadPapers}
      items={[
        ...EXAMPLES.map((example) => ({ ...example, onSelect: () => openExample(example) })),
        {
          label: 'From the papers',
          detail: 'Worked examples, each with its machine and baselines',
          items: papers,
        },
      ]}
    />
  );
}
