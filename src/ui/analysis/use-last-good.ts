import { useState } from 'react';

/** `value`, or while that is null the last one that was not. */
export function useLastGood<Value>(value: Value | null): Value | null {
  const [last, setLast] = useState(value);
  if (value !== null && value !== last) setLast(value);
  return value ?? last;
}
