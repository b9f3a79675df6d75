import {
  chooseFile,
  expect,
  openPlayground,
  openProgram,
  planned,
  scoreRows,
  test,
  workersOf,
} from './playground.ts';

const cycleTimes = (page) => page.getByTestId('cycle-time').allTextContents();

async function retypeLine(page, line, text) {
  await page
    .locator('.cm-line')
    .nth(line - 1)
    .click();
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+End');
  await page.keyboard.insertText(text);
}

test('an edit replans only its own section', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G90 F6000\nG1 X10\nY10\nG4 P0\nX30\nX40 Y20\nG4 P0\nY40\nX0\n');
  const before = await cycleTimes(page);
  const [session] = workersOf(page, 'session');
  await session.evaluate(() => {
    const post = Worker.prototype.postMessage;
    self.sent = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      const sections = message.argumentList?.[1]?.value?.sections ?? [];
      self.sent.push(...sections.map(({ programmed }) => programmed.length[0]));
      return post.call(this, message, ...rest);
    };
  });
  await retypeLine(page, 5, 'X25');
  await expect.poll(() => cycleTimes(page)).not.toEqual(before);
  await planned(page);
  // One section for each contender: the one whose first move is now 15 mm long.
  expect(await session.evaluate(() => self.sent)).toEqual([15, 15, 15]);
});

test('a plan that never ends can be cancelled, and planned again', async ({ page }) => {
  await openPlayground(page);
  const stuck = workersOf(page, 'job');
  for (const worker of stuck) {
    await worker.evaluate(() => {
      self.postMessage = () => {
        for (;;);
      };
    });
  }
  await chooseFile(page, 'line.ngc', 'G21 G90\nG1 X100 F600\n');
  await expect(page.getByRole('progressbar')).toHaveCount(3);
  const cancel = page.getByRole('button', { name: 'Cancel', exact: true });
  for (const row of await scoreRows(page).all()) await row.locator(cancel).click();
  await expect.poll(() => page.workers().filter((worker) => stuck.includes(worker))).toEqual([]);
  await scoreRows(page)
    .last()
    .getByRole('button', { name: /plan again/ })
    .click();
  await expect(page.getByTestId('cycle-time')).toHaveText(['–', '–', /^10\.0/]);
});

for (const kind of ['session', 'job']) {
  test(`when a ${kind} worker dies at work, the work is redone`, async ({ page }) => {
    await openPlayground(page);
    // The worker closes itself, without a word, as soon as it is next asked for something.
    const doomed = workersOf(page, kind);
    for (const worker of doomed) {
      await worker.evaluate(() => {
        self.postMessage = MessagePort.prototype.postMessage = () => self.close();
      });
    }
    await chooseFile(page, 'line.ngc', 'G21 G90\nG1 X100 F600\n');
    await expect(page.getByTestId('cycle-time')).toHaveText([/^10\.0/, /^10\.0/, /^10\.0/]);
    expect(page.workers().filter((worker) => doomed.includes(worker))).toEqual([]);
  });
}

test('workers that cannot start are reported, and not restarted for ever', async ({ page }) => {
  let starts = 0;
  await page.route('**/session.worker*', (route) => {
    starts++;
    return route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("no luck")' });
  });
  await page.goto('/');
  await expect(page.getByText(/planning keeps stopping/i).first()).toBeVisible();
  expect(starts).toBe(3);
});
