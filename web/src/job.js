// One test, in a worker of its own. So the page never freezes, and any test can be cancelled.
import { embedded } from './embedded.js';
import { compiled } from './wasm.js';

/** @typedef {import('./worker.js').Calls} Calls */

const address = URL.createObjectURL(new Blob([embedded('worker')], { type: 'text/javascript' }));

// The page's policy lets no string become a script, but for this one address.
const { trustedTypes } = /** @type {any} */ (window);
const script = trustedTypes?.createPolicy('worker', { createScriptURL: () => address })
  .createScriptURL('') ?? address;

export class Job {
  #worker = new Worker(script);

  /** Those who wait for an answer, in order. @type {((answer: any) => void)[]} */
  #waiting = [];

  /** The worker says when it can take calls. */
  #ready = new Promise((resolve) => this.#waiting.push(resolve));

  /** @param {(share: number) => void} onProgress @param {(cause: string) => void} onFailure */
  constructor(onProgress, onFailure) {
    this.#worker.onmessage = ({ data }) => (
      'share' in data ? onProgress(data.share) : this.#waiting.shift()?.(data.answer));
    this.#worker.onerror = ({ message }) => {
      this.end();
      onFailure(message);
    };
    this.#worker.postMessage(compiled);
  }

  /**
   * Once the job has ended, no call is answered: whatever waits for one goes no further.
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} values
   * @returns {Promise<Awaited<ReturnType<Calls[Name]>>>}
   */
  async call(name, ...values) {
    await this.#ready;
    this.#worker.postMessage({ name, values });
    return /** @type {any} */ (new Promise((resolve) => this.#waiting.push(resolve)));
  }

  end() {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}
