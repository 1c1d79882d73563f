/** How many lines a stream has sent whose answers are still unread. It bounds their memory. */

const MOST_LINES = 256;
// The service ends a stream that sends no line for a minute, so a slow reader must not stop it.
const LONGEST_WAIT_MS = 20_000;

export class Lead {
  #lines = 0;
  #wake = () => {};

  /** Counts a line that is about to be sent, once there is room for it. */
  async grow(): Promise<void> {
    if (this.#lines >= MOST_LINES) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, LONGEST_WAIT_MS).unref();
        this.#wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    this.#lines++;
  }

  /** Counts an answer that has been read. */
  shrink(): void {
    this.#lines--;
    this.#wake();
  }
}
