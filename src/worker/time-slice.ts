/** Lets long work share its thread with messages and with other long work. */

const SLICE_MS = 8;

/** Unlike a timer, a message is not held back by 4 ms, nor by a second in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export class TimeSlice {
  private start = performance.now();

  get isSpent(): boolean {
    return performance.now() - this.start > SLICE_MS;
  }

  async giveWay(): Promise<void> {
    await nextTask();
    this.start = performance.now();
  }
}
