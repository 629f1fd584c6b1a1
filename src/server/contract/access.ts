import { z } from "zod";
import { accessLabels } from "../../messages/labels/access.js";
import { rights } from "../access/rights.js";
import type { Routes } from "./route.js";
import { boolean, string } from "./shape.js";

const share = z.object({
  link: string.describe("The manage link."),
  qr: z.array(z.array(boolean)).describe("Its QR code, as rows of dark modules."),
  links: z.record(z.enum(rights), string),
  address: string.describe("The page's address for other devices, with no token."),
  renewable: boolean.describe("The links can be replaced."),
});

export type Share = z.output<typeof share>;

const access = z
  .object({
    right: z.enum(rights).nullable(),
    signedIn: boolean.describe("The right comes from a link, and not from where the browser is."),
    canRead: boolean,
    canChange: boolean.describe("It may manage."),
    share: share.nullable().describe("Only for one who may manage, and only where other devices can connect."),
  })
  .meta({ id: "Access" });

export type Access = z.output<typeof access>;

export const accessRoutes = {
  "GET /api/access": { right: "open", does: "Says what the caller may do.", gives: access },
  "POST /api/access": {
    right: "open",
    does: "Trades a token for a browser's cookie.",
    body: z.object({ token: string.trim().max(200), keepHigher: boolean.optional() }),
    labels: accessLabels,
    gives: access,
  },
  "DELETE /api/access": { right: "open", does: "Clears the cookie." },
  "POST /api/access/renew": { right: "manage", does: "Replaces all three links.", gives: access },
} satisfies Routes;
