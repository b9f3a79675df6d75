import { ChevronDown } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import type { Lesson } from './lesson.ts';
import { useProgress } from './progress.ts';
import { openLesson } from './route.ts';

export function LessonsMenu() {
  const [lessons, setLessons] = useState<readonly Lesson[] | string>('Loading…');
  const done = useProgress((progress) => progress.done);
  const load = () =>
    import('./course/index.ts').then(
      ({ LESSONS }) => setLessons(LESSONS),
      () => setLessons('They could not be loaded. Reload the page.'),
    );
  const items =
    typeof lessons === 'string'
      ? [{ label: lessons, disabled: true }]
      : lessons.map(({ id, title, summary, steps }, i) => ({
          label: `${i + 1}. ${title}${steps.every((step) => done.includes(step)) ? ' ✓' : ''}`,
          detail: summary,
          onSelect: () => openLesson(id),
        }));
  return (
    <Menu
      trigger={
        <Button>
          Lessons <ChevronDown aria-hidden />
        </Button>
      }
      onOpen={load}
      items={items}
    />
  );
}
