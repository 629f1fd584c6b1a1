/** Does all the work of the store's database, which blocks on the disk. */
export const thread = { home: import.meta.url, load: () => import("./worker.js") };
