import { useEffect, useState } from 'react';

/** True once `condition` has held for `delay` milliseconds with no change in `since`. */
export function useLasting(condition: boolean, delay: number, since: unknown): boolean {
  const [hasLasted, setHasLasted] = useState(false);
  if (hasLasted && !condition) setHasLasted(false);
  useEffect(() => {
    if (!condition) return;
    const timer = setTimeout(() => setHasLasted(true), delay);
    return () => clearTimeout(timer);
  }, [condition, delay, since]);
  return hasLasted && condition;
}
