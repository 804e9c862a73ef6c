// The program, a browser and a scratch folder. NERODE names the binary, and CHROMIUM the browser.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const onPath = (name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)).find(fs.existsSync);
const executablePath = process.env.CHROMIUM ?? onPath("chromium") ?? onPath("chromium-browser") ?? onPath("google-chrome");

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const nerode = process.env.NERODE ?? path.join(root, "target/debug/nerode");
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "nerode-pages-"));
export const browser = await chromium.launch({ executablePath });

export function folderWith(name, files) {
  for (const [file, content] of Object.entries(files)) {
    const whole = path.join(scratch, name, file);
    fs.mkdirSync(path.dirname(whole), { recursive: true });
    fs.writeFileSync(whole, content);
  }
  return path.join(scratch, name);
}

after(async () => {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
});
