import { call } from "./http.js";
import { toBase64 } from "./transfer.js";

/** @typedef {V1.PreviewImportResponse} Preview */

/** Bytes; in base64 they still fit one request. */
const PIECE = 4 << 20;

/** ms. The server drops an upload that rests for five minutes, so one this old is sent again. */
const FRESH = 240_000;

/** A file on its way into the campaign. It is sent once for any number of previews and one import. */
export class Upload {
  #file;
  #id = "";
  #usedAt = 0;
  #cancelled = new AbortController();
  /** @type {Promise<void> | undefined} */
  #sending;

  /** @param {File} file */
  constructor(file) {
    this.#file = file;
  }

  /**
   * @param {object} options Those of the import.
   * @param {AbortSignal} signal
   * @returns {Promise<Preview>}
   */
  async preview(options, signal) {
    return call("v1/files/preview", { body: { file: await this.#request(options) }, signal });
  }

  /**
   * The request is never dropped, since only its answer can tell whether a run was stored.
   * @param {object} options
   * @returns {Promise<Imported>}
   */
  async import(options) {
    const body = await this.#request(options);
    try {
      return await call("v1/files/import", { body });
    } finally {
      this.#sending = undefined;
    }
  }

  /** Stops the sending or the import, and frees the server's copy. */
  async cancel() {
    this.#cancelled.abort();
    await this.#sending?.catch(() => {});
    await this.#discard();
  }

  /** @param {object} options */
  async #request(options) {
    if (this.#usedAt > 0 && Date.now() - this.#usedAt > FRESH) {
      this.#sending = undefined;
    }

    this.#usedAt = 0;
    await (this.#sending ??= this.#send().catch((/** @type {unknown} */ error) => {
      this.#sending = undefined;
      throw error;
    }));
    this.#cancelled.signal.throwIfAborted();
    this.#usedAt = Date.now();
    return { fileName: this.#file.name, uploadId: this.#id, saved: new Date(this.#file.lastModified).toISOString(), ...options };
  }

  async #send() {
    await this.#discard();
    for (let offset = 0; offset < Math.max(this.#file.size, 1); offset += PIECE) {
      this.#cancelled.signal.throwIfAborted();
      const content = await toBase64(this.#file.slice(offset, offset + PIECE));
      ({ uploadId: this.#id } = await call("v1/files/upload", { body: { uploadId: this.#id, offset, content } }));
    }
  }

  async #discard() {
    const uploadId = this.#id;
    this.#id = "";
    if (uploadId) {
      // A server that cannot be reached drops the upload by itself.
      await call("v1/files/discard", { body: { uploadId } }).catch(() => {});
    }
  }
}
