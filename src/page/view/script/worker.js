// Runs the engine off the main thread. The first message brings the engine and the key.
"use strict";
{
  /** @type {WebAssembly.Exports} */
  let exported = {};

  /** @param {string} base64 */
  const decoded = (base64) => {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  };

  /** @param {string} gzipped in base 64 */
  const load = async (gzipped) => {
    // From file://, WebKit lets a worker read no Blob.
    const stream = new Response(decoded(gzipped)).body?.pipeThrough(new DecompressionStream("gzip"));
    const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
    // wasm-bindgen leaves imports for its own tool. The engine calls none.
    /** @type {WebAssembly.Imports} */
    const imports = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] = () => {
        throw new Error(`the engine called ${name}`);
      };
    }
    exported = (await WebAssembly.instantiate(module, imports)).exports;
  };

  /** @param {string} name wasm-bindgen puts a hash after it @param {number[]} numbers */
  const call = (name, ...numbers) => {
    const [, found] = Object.entries(exported).find(([whole]) => whole.split("_")[0] === name) ?? [];
    if (typeof found !== "function") throw new Error(`the engine has no ${name}`);
    return found(...numbers) >>> 0;
  };

  /** @param {number} length */
  const buffer = (length) => {
    // The memory may grow in this call, so it is looked at afterwards.
    const address = call("buffer", length);
    return new Uint8Array(/** @type {WebAssembly.Memory} */ (exported.memory).buffer, address, length);
  };

  /** @param {string} name @param {Uint8Array} bytes */
  const exchange = (name, bytes) => {
    buffer(bytes.length).set(bytes);
    return JSON.parse(new TextDecoder().decode(buffer(call(name))));
  };

  addEventListener("message", async ({ data }) => {
    try {
      if (typeof data === "string") return postMessage(exchange("reply", new TextEncoder().encode(data)));
      await load(data.engine);
      postMessage(exchange("open", decoded(data.key)));
    } catch (error) {
      postMessage({ crash: String(error) });
    }
  });
}
