/** How long the worker may go without reading its messages. */
export const SLICE_MS = 8;

/**
 * Lets waiting messages through. A message to oneself comes back at once, where a browser holds a
 * chain of timers back by 4 ms each, and by a second in a hidden tab.
 */
export function letMessagesIn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
