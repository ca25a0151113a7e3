// Saves the views' work in this browser, so that it survives a reload. Unlike localStorage, IndexedDB can hold a file.
import { byId } from "./dom.js";

const SHELF = "work";

const database = new Promise((resolve, reject) => {
  const request = indexedDB.open("stylegen", 1);
  request.onupgradeneeded = () => request.result.createObjectStore(SHELF);
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function transact(mode, act) {
  try {
    const transaction = (await database).transaction(SHELF, mode);
    const request = act(transaction.objectStore(SHELF));
    transaction.commit();
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch {
    byId("not-kept").hidden = false;
  }
}

export const load = (key) => transact("readonly", (shelf) => shelf.get(key));
export const save = (key, value) => transact("readwrite", (shelf) => shelf.put(value, key));
export const forget = (key) => transact("readwrite", (shelf) => shelf.delete(key));
