/** Questions that a panel puts to the workers for as long as it is shown. */
import { useEffect, useRef, useState } from 'react';

/**
 * The latest answer to `ask`, which is asked again whenever it changes or `about` does. One question
 * is out at a time, and of those that come up meanwhile only the last is put.
 */
export function useAnswer<Answer>(ask: () => Promise<Answer | null>, about: unknown) {
  const [answered, setAnswered] = useState<{
    answer: Answer | null;
    failure?: string;
    ask: unknown;
    about: unknown;
  }>();
  const line = useRef({ isBusy: false, next: null as (() => Promise<void>) | null });
  useEffect(() => {
    const queue = line.current;
    queue.next = () =>
      ask().then(
        (answer) => setAnswered({ answer, ask, about }),
        (error: Error) => setAnswered({ answer: null, failure: error.message, ask, about }),
      );
    async function drain() {
      queue.isBusy = true;
      for (let put = queue.next; put; put = queue.next) {
        queue.next = null;
        await put();
      }
      queue.isBusy = false;
    }
    if (!queue.isBusy) void drain();
    return () => void (queue.next = null);
  }, [ask, about]);
  return {
    answer: answered?.answer ?? null,
    failure: answered?.failure,
    isCurrent: answered?.ask === ask && answered.about === about,
  };
}
