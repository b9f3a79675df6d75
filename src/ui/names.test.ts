import { expect, test } from 'vitest';
import { contender } from '../testing/workers.ts';
import { distinctName } from './names.ts';

test('contenders of one name are led by what tells them apart, and no more', () => {
  const arc = (options) => ({ ...contender('arc', 'trapezoid'), blend: { id: 'arc', options } });
  const all = [arc({}), arc({ radius: 2 }), contender('none', 'trapezoid')];
  expect(all.map((one) => distinctName(one, all))).toEqual([
    'Radius auto · Arc + Trapezoid',
    'Radius 2 mm · Arc + Trapezoid',
    'Sharp corners + Trapezoid',
  ]);
});
