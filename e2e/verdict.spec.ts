import { expect, openPlayground, openProgram, scoreRows, test, workersOf } from './playground.ts';

/** Keeps the job workers' answers back until the function that it returns is called. */
async function holdPlans(page) {
  const workers = workersOf(page, 'job');
  const inEach = (action) => Promise.all(workers.map((worker) => worker.evaluate(action)));
  await inEach(() => {
    const post = self.postMessage.bind(self);
    const held = [];
    self.postMessage = (...message) => held.push(message);
    self.release = () => {
      self.postMessage = post;
      for (const message of held) post(...message);
    };
  });
  return () => inEach(() => self.release());
}

/** Doubles the feed, opens the audit before the plan shows itself slow, and waits until it has. */
async function openAuditInSlowPlan(page) {
  await page.clock.install();
  await openPlayground(page);
  await openProgram(page, 'G21 G90\nG1 X100 F600');
  const release = await holdPlans(page);
  await page.clock.pauseAt(Date.now() + 600_000);
  await page.getByRole('slider', { name: 'Feed override' }).press('End');
  await scoreRows(page).last().getByRole('button', { name: 'Passes' }).press('Enter');
  await page.clock.resume();
  await expect(scoreRows(page).first().getByRole('progressbar')).toBeVisible();
  return release;
}

test('an open audit outlasts a slow plan, says that it is old, and then shows the new one', async ({
  page,
}) => {
  const release = await openAuditInSlowPlan(page);
  const audit = page.getByRole('dialog', { name: /^Audit of/ });
  await expect(audit).toContainText(/before the last change.*Highest feed 600/);
  await release();
  await expect(audit).toContainText(/Highest feed 1,?200/);
  await expect(audit).not.toContainText('before the last change');
});

test('the keyboard keeps its place as a verdict gives way to progress and returns', async ({
  page,
}) => {
  const release = await openAuditInSlowPlan(page);
  await page.keyboard.press('Escape');
  const button = scoreRows(page).last().getByRole('button');
  await expect(button).toHaveText('Cancel');
  await expect(button).toBeFocused();
  await release();
  await expect(button).toHaveText('Passes');
  await expect(button).toBeFocused();
});
