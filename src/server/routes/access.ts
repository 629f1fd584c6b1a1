import { type Request, type Response, Router } from "express";
import { z } from "zod";
import { baseOf } from "../access/caller.js";
import { cookieFor, cookieName, cookiesOf, tokenFor } from "../access/credentials.js";
import type { Guard } from "../access/guard.js";
import { shareLink } from "../access/token.js";
import { type Access, allows, type Right } from "../api.js";
import { refuse } from "../http/errors.js";
import { parseInput } from "../http/input.js";

export interface Sharing {
  /** The page's address for other devices. */
  addressFor(request: Request): string;
  /** Whether the token is the service's own, and not the environment's. */
  renewable: boolean;
  renew(): void;
}

const signIn = z.object({ token: z.string().trim().max(200), keepHigher: z.boolean().optional() });
const cookieLifeMs = 400 * 24 * 3600 * 1000;

/**
 * `open` tells a browser what it may do, and trades a token for a cookie; it goes before the gate.
 * `guarded` replaces the links.
 */
export function accessRoutes(guard: Guard, sharing: Sharing): { open: Router; guarded: Router } {
  function keep(request: Request, response: Response, right: Right | null): void {
    const [{ token }, { protocol, pathname }] = [guard.settings, baseOf(request)];
    const path = pathname.replace(/[;<]/g, encodeURIComponent);
    const options = { httpOnly: true, sameSite: "strict", secure: protocol === "https:", path } as const;
    if (!token || !right) response.clearCookie(cookieName(request), options);
    else response.cookie(cookieName(request), cookieFor(token, right, request), { ...options, maxAge: cookieLifeMs });
  }

  async function describe(request: Request, right: Right | null, signedIn: boolean): Promise<Access> {
    const { token } = guard.settings;
    const access = { right, signedIn, canRead: right !== null, canChange: right === "manage", share: null };
    if (!token || right !== "manage") return access;
    const [address, { renewable }] = [sharing.addressFor(request), sharing];
    const linkTo = (each: Right): string => shareLink(address, tokenFor(token, each));
    const links = { view: linkTo("view"), operate: linkTo("operate"), manage: linkTo("manage") };
    const qr = (await import("uqr")).encode(links.manage, { border: 0 }).data;
    return { ...access, share: { link: links.manage, qr, links, address, renewable } };
  }

  const open = Router()
    .get("/api/access", async (request, response) => {
      const { token } = guard.settings;
      if (token && cookiesOf(request).includes(token)) keep(request, response, "manage");
      response.json(await describe(request, guard.rightOf(request), guard.signedRight(request) !== null));
    })
    .post("/api/access", async (request, response) => {
      const { token, keepHigher } = parseInput(signIn, request.body);
      const [held, offered] = [guard.rightOf(request), guard.signedRight(request, token)];
      if (guard.settings.token === null || (keepHigher && allows(held, offered ?? "view"))) {
        response.json(await describe(request, held, guard.signedRight(request) !== null));
      } else if (offered) {
        keep(request, response, offered);
        response.json(await describe(request, offered, true));
      } else refuse(response, guard.wrongToken(request));
    })
    .delete("/api/access", (request, response) => {
      keep(request, response, null);
      response.status(204).end();
    });

  const guarded = Router().post("/api/access/renew", async (request, response) => {
    sharing.renew();
    keep(request, response, "manage");
    response.json(await describe(request, "manage", true));
  });
  return { open, guarded };
}
