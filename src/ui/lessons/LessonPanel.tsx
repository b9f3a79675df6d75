import { Check, ChevronLeft, ChevronRight, X } from 'lucide-react';
import { useEffect } from 'react';
import { useRoute } from '../../state/route.ts';
import { IconButton } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import styles from './Lesson.module.css';
import {
  goTo,
  listenForClicker,
  nextStep,
  type Place,
  placeAt,
  placeBeside,
  previousStep,
} from './navigation.ts';
import { useProgress } from './progress.ts';
import { leaveLesson } from './route.ts';
import { holdStage } from './staging.ts';
import { StepBody } from './StepBody.tsx';

const leave = <IconButton icon={X} label="Leave the lesson" onClick={leaveLesson} />;

function Steps({ place }: { place: Place }) {
  const { lesson } = place;
  const done = useProgress((progress) => progress.done);
  const [before, after] = [placeBeside(place, -1), placeBeside(place, 1)];
  const labelOf = (way: string, other: Place | null) =>
    other && other.lesson !== lesson ? `${way} lesson: ${other.lesson.title}` : `${way} step`;
  return (
    <nav className={styles.steps} aria-label="Steps">
      <IconButton
        icon={ChevronLeft}
        label={labelOf('Previous', before)}
        shortcut="Page Up"
        disabled={!before}
        onClick={previousStep}
      />
      {lesson.steps.map((step, index) => (
        <Tooltip key={index} text={step.title}>
          <button
            type="button"
            className={styles.step}
            aria-label={`Step ${index + 1}: ${step.title}${done.includes(step) ? ', done' : ''}`}
            aria-current={index === place.index && 'step'}
            onClick={() => goTo({ lesson, index })}
          >
            {done.includes(step) ? <Check aria-hidden /> : index + 1}
          </button>
        </Tooltip>
      ))}
      <IconButton
        icon={ChevronRight}
        label={labelOf('Next', after)}
        shortcut="Page Down"
        disabled={!after}
        onClick={nextStep}
      />
      {leave}
    </nav>
  );
}

/** A band under the header, so that every panel of the playground stays in sight. */
export function LessonPanel() {
  const place = placeAt(useRoute('lesson'), useRoute('step'));
  useEffect(() => listenForClicker(), []);
  useEffect(() => holdStage(), []);
  if (!place) {
    return (
      <section className={styles.missing} aria-label="Lesson">
        <p role="alert">The link names no lesson that is here. Choose one from the Lessons menu.</p>
        {leave}
      </section>
    );
  }
  const { lesson, index } = place;
  const step = lesson.steps[index];
  return (
    <section className={styles.panel} aria-label="Lesson">
      <h2 className={styles.title} aria-live="polite">
        <span>{lesson.title}</span> {step.title}
      </h2>
      <Steps place={place} />
      <StepBody key={`${lesson.id} ${index}`} lesson={lesson} step={step} />
    </section>
  );
}
