// A student at their page. The engine is the one that `scripts/build-engine` has built.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { browser, nerode, root, scratch } from "./setting.js";

export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

let count = 0;
export const newPath = (name) => path.join(scratch, `${count++}-${name}`);

export function published(reference = path.join(root, "reference")) {
  const file = newPath("check.html");
  execFileSync(nerode, ["publish", "page", "-r", reference, "--engine", path.join(root, "target/engine.wasm"), "-o", file], { stdio: "pipe" });
  return file;
}

// Fails the test on a script error, a dialog, and any request but for the page itself.
export async function student(context, file, { before, profile, ...device } = LAPTOP) {
  profile ??= await browser.newContext({ ...LAPTOP, ...device });
  const page = await profile.newPage();
  page.setDefaultTimeout(10_000);
  const address = pathToFileURL(file).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url() === address || request.url().startsWith("blob:") || faults.push(request.url()));
  context.after(async () => {
    await profile.close();
    assert.deepEqual(faults, []);
  });
  if (before) await page.addInitScript(before);
  await page.goto(address);
  const self = new Student(page, profile);
  await self.settled();
  return self;
}

class Student {
  constructor(page, profile) {
    Object.assign(this, { page, profile });
  }

  settled() {
    return this.page.waitForSelector("body[aria-busy=false]");
  }

  async text(selector) {
    await this.settled();
    return (await this.page.textContent(selector)).trim();
  }

  async verdict() {
    return (await this.text("#verdict")).replace(/^\S /, "");
  }

  async standings() {
    await this.settled();
    return this.page.locator("#problems .unseen").allTextContents();
  }

  // What a screen reader is told of each state and arrow.
  async drawing(selector = "[data-k]") {
    await this.settled();
    return this.page.locator(`#canvas ${selector}`).evaluateAll((parts) => parts.map((part) => part.ariaLabel));
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).or(this.page.getByRole("tab", { name, exact: true })).click();
    await this.settled();
  }

  async open(id) {
    await this.page.locator("#problems b").getByText(id, { exact: true }).click();
    await this.settled();
  }

  async type(text) {
    await this.press("Type");
    await this.page.fill("#text", text);
    await this.settled();
  }

  // A word in angle brackets is one key.
  async keys(typed) {
    for (const [key, named] of typed.matchAll(/<([\w+]+)>|./g)) await this.page.keyboard.press(named ?? key);
    await this.settled();
  }

  async centreOf(selector) {
    const { x, y, width, height } = await this.page.locator(selector).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  async onSheet(right, down) {
    const { x, y } = await this.page.locator("#canvas").boundingBox();
    return { x: x + right, y: y + down };
  }

  state(number) {
    return this.centreOf(`#states [data-k="${number}"] .body`);
  }

  async drag(...places) {
    const { mouse } = this.page;
    await mouse.move(places[0].x, places[0].y);
    await mouse.down();
    for (const { x, y } of places.slice(1)) await mouse.move(x, y, { steps: 3 });
    await mouse.up();
  }

  // By mouse. An arrow is [from, label, to].
  async draw({ places, names = [], accepting, arrows }) {
    const { mouse } = this.page;
    for (const [number, [right, down]] of places.entries()) {
      const { x, y } = await this.onSheet(right, down);
      await mouse.dblclick(x, y);
      if (names[number]) await this.page.fill("#name", names[number]);
      if (accepting.includes(number)) await this.press("Accepting");
    }
    for (const [from, label, to] of arrows) {
      await this.page.focus(`#states [data-k="${from}"]`);
      await this.drag(await this.centreOf("#handle"), await this.state(to));
      await this.page.keyboard.insertText(label);
      await this.keys("<Enter>");
    }
  }

  // By name, each with its text or its bytes.
  async drop(files) {
    const listed = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
    await this.page.evaluate((listed) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of listed) dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, listed);
    await this.settled();
  }

  // Saves it as the only file of a new student in a new class, and gives its path.
  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    const file = path.join(newPath("class"), "sample", download.suggestedFilename());
    fs.mkdirSync(path.dirname(file), { recursive: true });
    await download.saveAs(file);
    return file;
  }

  async reload() {
    await this.page.reload();
    await this.settled();
  }
}

// The results of `grade` for a file that was downloaded.
export function graded(file, reference = path.join(root, "reference")) {
  const flags = ["grade", path.join(file, "../.."), "-r", reference, "--json", "-", "--exit-zero"];
  return JSON.parse(execFileSync(nerode, flags, { stdio: "pipe" })).results;
}
