/* Drives headless Chromium over a pipe, by its DevTools protocol. */
"use strict";
const { spawn } = require("node:child_process");
const { pathToFileURL } = require("node:url");

class Browser {
  /** Console messages, exceptions and blocked loads. @type {string[]} */
  complaints = [];
  /** Every address that a page has asked for. @type {string[]} */
  requests = [];
  /** @type {Map<number | string, (message: any) => void>} by a call's id, or an event's name */
  #waiting = new Map();
  #calls = 0;
  /** @type {string | undefined} */
  #session;
  #process;

  /** @param {string} profile a folder for Chromium's own files */
  constructor(profile) {
    /* The sandbox cannot start as root or in most containers. No host name resolves. */
    const flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
      "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
      "--remote-debugging-pipe", `--user-data-dir=${profile}`];
    this.#process = spawn("chromium", flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
    let unread = "";
    this.#process.stdio[4].setEncoding("utf8").on("data", (/** @type {string} */ text) => {
      const messages = (unread + text).split("\0");
      unread = messages.pop() ?? "";
      for (const message of messages) this.#receive(JSON.parse(message));
    });
  }

  /** @param {{id?: number, method: string, params: any}} message */
  #receive(message) {
    const { id, method, params } = message;
    if (["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"].includes(method))
      this.complaints.push(JSON.stringify(params));
    if (method === "Network.requestWillBeSent") this.requests.push(params.request.url.slice(0, 200));
    this.#waiting.get(id ?? method)?.(message);
  }

  /** @param {number | string} key @returns {Promise<any>} */
  next(key) {
    return new Promise((resolve) => this.#waiting.set(key, resolve));
  }

  /** @param {string} method @param {object} params */
  async send(method, params = {}) {
    const id = ++this.#calls, sessionId = method.startsWith("Browser.") ? undefined : this.#session;
    this.#process.stdio[3].write(JSON.stringify({ id, method, params, sessionId }) + "\0");
    const { result, error } = await this.next(id);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** @param {string} path @param {number} width @param {number} height */
  async open(path, width = 1300, height = 900) {
    if (!this.#session) {
      const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
      this.#session = (await this.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
      for (const domain of ["Page", "Runtime", "Log", "Network"]) await this.send(`${domain}.enable`);
      await this.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    }
    await this.send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false });
    const loaded = this.next("Page.loadEventFired");
    await this.send("Page.navigate", { url: pathToFileURL(path).href });
    await loaded;
    await this.settle();
  }

  /** The value of an expression in the page. @param {string} expression */
  async value(expression) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate",
      { expression, returnByValue: true, awaitPromise: true });
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  /** Waits for what the page draws on scrolling. */
  settle() {
    return this.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))");
  }

  /** @param {string} selector @returns {Promise<string[]>} */
  texts(selector) {
    return this.value(`[...document.querySelectorAll(${JSON.stringify(selector)})].map((e) => e.textContent)`);
  }

  /** With the mouse, so that whatever covers the element gets the click. @param {string} selector */
  async click(selector) {
    const { x, y } = await this.value(`{
      const target = document.querySelector(${JSON.stringify(selector)});
      target.scrollIntoView({ block: "center" });
      const box = target.getBoundingClientRect();
      ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
    }`);
    for (const type of ["mousePressed", "mouseReleased"])
      await this.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
    await this.settle();
  }

  /** Replaces a box's text. @param {string} selector @param {string} text */
  async type(selector, text) {
    await this.value(`{ const box = document.querySelector(${JSON.stringify(selector)}); box.focus(); box.select(); }`);
    await this.send("Input.insertText", { text });
  }

  async close() {
    const ended = new Promise((resolve) => this.#process.on("close", resolve));
    this.send("Browser.close");
    await ended;
  }
}

module.exports = { Browser };
