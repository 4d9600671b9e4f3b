// The page's address, the files beside it, and its local storage. A failure throws its cause as text.

/** @type {Map<string, Uint8Array | string>} */
const fetched = new Map();

export const parameters = () => [...new URLSearchParams(location.search)].flat();

/** @param {string} path */
const addressOf = (path) => path.split("/").map(encodeURIComponent).join("/");

/** @param {number} status */
const refusal = (status) => (status === 404 ? "there is no such file beside the page" : `the server answered ${status}`);

/** @param {string[]} paths */
export function fetchAhead(paths) {
  /** @param {string} path */
  async function fetchOne(path) {
    try {
      const response = await fetch(addressOf(path));
      fetched.set(path, response.ok ? new Uint8Array(await response.arrayBuffer()) : refusal(response.status));
    } catch (error) {
      fetched.set(path, String(error));
    }
  }
  return Promise.all(paths.map(fetchOne));
}

/** A game opens a file in the middle of an update, so this has to wait for it. @param {string} path */
function fetchNow(path) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", addressOf(path), false);
    // A request that waits can only give text. This makes each byte one character.
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
  } catch (error) {
    return String(error);
  }
  if (request.status !== 200) return refusal(request.status);
  const text = request.responseText;
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

/** @param {string} path */
export function readFile(path) {
  const found = fetched.get(path) ?? fetchNow(path);
  fetched.delete(path);
  if (typeof found === "string") throw found;
  return found;
}

/** @template T @param {(storage: Storage) => T} use */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    throw isFull ? "the browser's storage is full" : "the browser does not let this page store anything";
  }
}

export const storedKeys = () => withStorage((storage) => Object.keys(storage));

/** @param {string} key */
export const load = (key) => withStorage((storage) => storage.getItem(key));

/** @param {string} key @param {string | undefined} text */
export function store(key, text) {
  withStorage((storage) => (text === undefined ? storage.removeItem(key) : storage.setItem(key, text)));
}
