// Import this before any schema. Zod would compile a parser for each, which costs more than a start's few uses save.
import { z } from "zod";

z.config({ jitless: true });
