import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import express, { Router } from "express";

const folder = fileURLToPath(new URL("../../dashboard", import.meta.url));

/** The built page. It holds nothing of the workshop, and has the sign-in form, so it needs no token. */
export function dashboardFiles(): Router {
  return Router()
    .get("/assets/:name", (request, response, next) => {
      const { name } = request.params;
      if (!/^[\w.-]+$/.test(name) || !existsSync(join(folder, "assets", name))) return next();
      // Each name holds a hash of the content, so a browser may keep it for good.
      response.set({ "Cache-Control": "public, max-age=31536000, immutable", Vary: "Accept-Encoding" });
      if (request.acceptsEncodings("gzip") && existsSync(join(folder, "assets", `${name}.gz`))) {
        request.url = `/assets/${name}.gz`;
        response.type(extname(name)).set("Content-Encoding", "gzip");
      }
      next();
    })
    .use(express.static(folder, { cacheControl: false }));
}
