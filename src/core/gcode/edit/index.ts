/** Edits of a program's text. Each takes the text and the whole program that was read from it. */
export { hasWeight, moveControlPoint, setWeight, whyControlFixed } from './control-points.ts';
export { whyFixed, whyShapeFixed } from './editable.ts';
export { appendPoint, deletePoint, insertPoint, movePoint } from './points.ts';
export {
  arcRadius,
  arcToLine,
  bulgeShare,
  lineToArc,
  setArcRadius,
  setArcThrough,
} from './shapes.ts';
export { applyChanges, type Edit, type TextChange } from './text-change.ts';
