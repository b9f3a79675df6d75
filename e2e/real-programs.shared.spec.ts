import { readFileSync } from 'node:fs';
import { sharedPath } from '../src/testing/shared.ts';
import { chooseFile, expect, openPlayground, planned, scoreRows, test } from './playground.ts';

const PROGRAMS = [
  'linuxcnc-tort.ngc',
  'linuxcnc-arcspiral.ngc',
  'vectric-grbl.gcode',
  'inkscape-puzzle.gcode',
];

for (const name of PROGRAMS) {
  test(`${name} opens, plans and passes the audit`, async ({ page }) => {
    test.setTimeout(180_000);
    await openPlayground(page);
    await chooseFile(page, name, readFileSync(sharedPath(`gcode/${name}`)));
    await expect(page.getByTestId('file-name')).toHaveText(name);
    await planned(page, 150_000);
    await expect(page.getByRole('region', { name: 'Problems' }).getByRole('status')).not.toHaveText(
      /error/,
    );
    await expect(scoreRows(page)).toHaveText([/ s.*(Passes|Fails)/, / s.*Passes/, / s.*Passes/]);
  });
}
