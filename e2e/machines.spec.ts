import type { Page } from '@playwright/test';
import { GRBL_DUMP, KLIPPER_CFG, LINUXCNC_INI } from '../src/testing/configurations.ts';
import {
  expect,
  gcode,
  openPlayground,
  openProgram,
  planned,
  scoreRows,
  test,
} from './playground.ts';

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Import a machine' });
const machineOf = (page: Page) => page.getByRole('combobox', { name: 'Machine' });

async function paste(page: Page, text: string) {
  await page.getByRole('button', { name: 'Import a machine' }).click();
  await dialogOf(page).getByRole('textbox', { name: 'Configuration' }).fill(text);
}

const use = (page: Page) => page.getByRole('button', { name: 'Use this machine' }).click();

test('a pasted dump gives a machine and a contender, which another tab can choose and remove', async ({
  page,
  context,
}) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G0 X50\nG1 X100 F6000\n');
  const dialog = dialogOf(page);
  await paste(page, GRBL_DUMP.replace('4800.000', 'fast'));
  await expect(dialog.getByRole('alert')).toContainText('Line 12: $111 must be a number');
  await expect(dialog.getByRole('button', { name: 'Use this machine' })).toHaveCount(0);
  await dialog.getByRole('textbox', { name: 'Configuration' }).fill(GRBL_DUMP);
  await expect(dialog.getByRole('table', { name: 'Read' })).toContainText('$111 4800.000 mm/min');
  await expect(dialog.getByRole('table', { name: 'Assumed' })).toContainText('Planner blocks15');
  await dialog.getByRole('textbox', { name: 'Machine name' }).fill('<b>Shed</b>');
  await use(page);

  // 100 mm at 100 mm/s and 500 mm/s², with no stop after the rapid.
  await expect(scoreRows(page).filter({ hasText: 'grbl' })).toContainText('1.200 s');
  await expect(machineOf(page)).toHaveText('<b>Shed</b>');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(machineOf(page)).toHaveText('Router');
  await expect(scoreRows(page)).toHaveCount(3);

  // A kept machine brings its controller's settings along.
  await machineOf(page).click();
  await page.getByRole('option', { name: 'Shed' }).click();
  await page.getByRole('button', { name: 'Add a contender' }).click();
  await page.getByRole('option', { name: /^grbl/ }).click();
  await page.getByRole('button', { name: 'Methods and options' }).last().click();
  await expect(page.getByLabel('Junction deviation', { exact: true })).toHaveValue('0.02');
  await page.getByRole('button', { name: 'About its methods' }).click();
  await expect(page.getByRole('article')).toContainText(/Left out.*Waiting for the serial line/);
  await page.keyboard.press('Escape');

  const other = await context.newPage();
  await other.goto('/');
  await machineOf(other).click();
  await other.getByRole('option', { name: 'Shed' }).click();
  await other.getByRole('button', { name: 'Limits' }).click();
  await other
    .getByRole('form', { name: 'Your machines' })
    .getByRole('button', { name: 'Remove' })
    .click();
  await other.close();
  await machineOf(page).click();
  await expect(page.getByRole('option')).toHaveCount(5);
});

test('a dropped configuration is not opened as G-code, and full storage loses nothing', async ({
  page,
}) => {
  await page.addInitScript(() => {
    localStorage.setItem('cornerlab.machine.Old', '{"machine": {"period": -1}}');
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await openPlayground(page);
  const program = await gcode(page);
  const drop = async (name: string, bytes: Buffer) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name));
        return data;
      },
      [name, [...bytes]] as const,
    );
    await page.dispatchEvent('body', 'drop', { dataTransfer });
  };
  const dialog = dialogOf(page);
  await drop('printer.txt', Buffer.from(`\ufeff${KLIPPER_CFG}`, 'utf16le'));
  await expect(dialog).toContainText('A Klipper configuration');
  await drop('manual.pdf', Buffer.from('%PDF-1.4'));
  await expect(dialog.getByRole('alert')).toContainText('This is not text');
  await drop('mill.ini', Buffer.from(LINUXCNC_INI.replaceAll('\n', '\r\n')));
  await expect(dialog.getByRole('row', { name: 'X velocity' })).toContainText(
    /6096 mm\/min.*4.0 in\/s/,
  );
  await use(page);
  await expect(dialog.getByRole('alert')).toContainText('storage is full');
  await dialog.getByRole('switch', { name: 'Keep in my machines' }).click();
  await use(page);
  await expect(machineOf(page)).toHaveText('Knee mill');
  await expect(scoreRows(page).filter({ hasText: 'LinuxCNC' })).toContainText('0.05');
  await planned(page);
  expect(await gcode(page)).toBe(program);
  await page.getByRole('button', { name: 'Limits' }).click();
  await expect(page.getByText('“Old” cannot be read')).toBeVisible();
});
